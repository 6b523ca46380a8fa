package dev.gatesmith.studies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.passes.rewrite.Rewrite;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class RewriteLibraryGeneratorTest {
  @Test
  void stillWritesTheShippedCircuits() throws IOException {
    try (InputStream in = Rewrite.class.getResourceAsStream("rewrite-library.txt")) {
      assertThat(new String(in.readAllBytes(), StandardCharsets.US_ASCII).lines())
          .contains(RewriteLibraryGenerator.line(0x0007));
    }
  }
}
