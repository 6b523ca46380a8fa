package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A quick, seeded stand-in for the fuzzer. */
class MutationTest {
  static List<Path> samples() throws IOException {
    return Texts.samples();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aDamagedSampleIsReadSoundlyOrRefused(Path sample) throws IOException {
    byte[] clean = Files.readAllBytes(sample);
    Format format = Format.ofFileName(sample.toString()).orElseThrow();
    var random = new Random(1);
    int refused = 0;

    assertThat(ParserFuzzer.check(clean, format)).isTrue();
    for (int length = 0; length < clean.length; length++) {
      refused += ParserFuzzer.check(Arrays.copyOf(clean, length), format) ? 0 : 1;
    }
    for (int round = 0; round < 400; round++) {
      refused += ParserFuzzer.check(mutate(mutate(clean, random), random), format) ? 0 : 1;
    }
    assertThat(refused).isPositive();
  }

  /** Replaces a few bytes by a random byte, by nothing, or by another part of the file. */
  private static byte[] mutate(byte[] bytes, Random random) {
    int from = random.nextInt(bytes.length);
    int to = Math.min(bytes.length, from + random.nextInt(4));
    int donor = random.nextInt(bytes.length);
    var out = new ByteArrayOutputStream();
    out.write(bytes, 0, from);
    if (random.nextInt(4) == 0) {
      out.write(random.nextInt(256));
    } else {
      out.write(bytes, donor, Math.min(bytes.length - donor, random.nextInt(5)));
    }
    out.write(bytes, to, bytes.length - to);
    return out.toByteArray();
  }
}
