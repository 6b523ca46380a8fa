package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  private static final int FILES = 30;

  @TempDir Path in;
  @TempDir Path out;

  @BeforeEach
  void fillTheFolder() {
    for (int i = 0; i < FILES; i++) {
      Run.save(TestCircuits.chain(4, 10 + i), in.resolve("c" + (10 + i) + ".aig"));
    }
  }

  @Test
  void reportsComeInTheInputsOrderOnAnyNumberOfThreads() {
    List<JsonNode> lines = Run.of("stats", in, "--json", "--threads", 7).succeeded().jsonLines();
    assertThat(lines).hasSize(FILES);
    for (int i = 0; i < FILES; i++) {
      assertThat(lines.get(i).get("gates").asInt()).isEqualTo(10 + i);
    }
  }

  @Test
  void aBatchIsATableWhoseColumnsLineUp() {
    List<String> lines = Run.of("stats", in).succeeded().out().lines().toList();
    assertThat(lines).hasSize(FILES + 1).allMatch(line -> line.length() == lines.get(0).length());
    assertThat(lines.get(0)).matches("input +inputs +outputs +latches +gates +depth");
    assertThat(lines.get(1)).matches(".*c10.aig +4 +1 +0 +10 +10");
  }

  @Test
  void oneBadFileDoesNotStopTheRest() throws IOException {
    Files.writeString(in.resolve("broken.aag"), "aag 1 1 0 1 0\n2\n9\n");
    Files.writeString(in.resolve("README.md"), "Not a circuit.");
    Run run = Run.of("convert", in, "-o", out.resolve("new/folder"), "--json");
    run.wasRefusedWith("broken.aag:3: ", "1 of 31 files failed", "passed over README.md");
    assertThat(run.jsonLines().get(0).get("error").asText()).contains("broken.aag:3: ");
    assertThat(out.resolve("new/folder").toFile().list()).hasSize(FILES).contains("c10.aig");
  }

  @Test
  void aFormatChangesEachExtension() {
    Run.of("convert", in, "-o", out, "--format", "verilog").succeeded();
    assertThat(out.toFile().list()).hasSize(FILES).allMatch(name -> name.matches("c\\d\\d\\.v"));
  }

  @Test
  void oneFileGoesIntoAFolderUnderItsOwnName() {
    Run.of("convert", in.resolve("c10.aig"), "-o", out).succeeded();
    Run.of("convert", in.resolve("c11.aig"), "-o", out + "/made/").succeeded();
    assertThat(out.resolve("c10.aig")).exists();
    assertThat(out.resolve("made/c11.aig")).exists();
  }

  @Test
  void twoResultsUnderOneNameAreRefusedBeforeEitherIsWritten() throws IOException {
    Files.writeString(in.resolve("c39.aag"), "aag 0 0 0 0 0\n");
    Run.of("convert", in, "-o", out, "--format", "blif").wasRefusedWith("c39.aag", "c39.aig");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aBatchNeedsAFolderOnBothSides() {
    Run.of("convert", in, "-o", out.resolve("all.blif")).wasRefusedWith("need a folder");
    Run.of("convert", in, "-o", "-", "--format", "blif").wasRefusedWith("one circuit");
    Run.of("stats", "").wasRefusedWith("name is empty");
    Run.of("stats", out).wasRefusedWith("no file in this folder");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void anInterruptedBatchDoesNotClaimToBeDone() {
    Run run =
        Run.watching(terminal -> terminal.interruption().request(), "", "convert", in, "-o", out);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("30 of 30 files were not done");
  }
}
