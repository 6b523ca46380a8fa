package dev.gatesmith.model.checkpoint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.model.TinyModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
  private final Checkpoint tiny = Checkpoint.untrained(TinyModels.tiny(true, true), 7);
  private final byte[] bytes = Safetensors.encode(tiny);

  @Test
  void reloadsItsWeightsConfigurationAndRecipe() {
    Checkpoint read = Safetensors.decode("m", bytes);

    assertThat(read.config()).isEqualTo(tiny.config());
    assertThat(read.weights()).containsAllEntriesOf(tiny.weights());
    assertThat(read.recipe().path("seed").asInt()).isEqualTo(7);
  }

  @Test
  void thePaperConfigurationHasThePapersSize() {
    assertThat(Architecture.parameterCount(ModelConfig.named("paper")))
        .isCloseTo(88_225_800L, withinPercentage(0.2));
  }

  @Test
  void theShippedModelIsTheDefaultConfigurationAndUnderFourMegabytes() {
    assertThat(Checkpoint.shipped().config()).isEqualTo(ModelConfig.named("default"));
    assertThat(Safetensors.encode(Checkpoint.shipped())).hasSizeLessThan(4_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format_version":"2" | "format_version":"9" | format version 9 is unknown
          gatesmith-checkpoint | somebodys-checkpoint | not a Gatesmith checkpoint
          \\"width\\":20       | \\"width\\":40       | does not match its configuration
          \\"heads\\":2        | \\"heads\\":3        | width 20 is no multiple of heads 3
          """)
  void aMismatchIsNamed(String from, String to, String cause) {
    byte[] changed = new String(bytes, ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);

    assertRefused(changed, cause);
  }

  @Test
  void aFlippedBitOrAMissingEndIsNoticed() {
    assertRefused(Arrays.copyOf(bytes, bytes.length - 1), "cut short");
    assertRefused(Arrays.copyOf(bytes, 100), "cut short");
    assertRefused(new byte[0], "not a safetensors checkpoint");
    bytes[bytes.length - 4] ^= 1;
    assertRefused(bytes, "checksum");
  }

  @Test
  void aDamagedHeaderIsRefusedOrHarmlessButNeverCrashes() {
    var random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 300; i++) {
      byte[] damaged = bytes.clone();
      damaged[random.nextInt(4000)] = (byte) random.nextInt(128);
      try {
        assertThat(Safetensors.decode("m", damaged).weights()).containsAllEntriesOf(tiny.weights());
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "heads":2,  | "heads":2,"hedas":2, | unknown key "hedas"
          "heads":2,  | ''                   | key "heads" is missing
          "heads":2   | "heads":"many"       | key "heads" is missing or has the wrong type
          "width":20  | "width":0            | width must be from 1 to 1024, not 0
          "heads":2   | "heads" 2            | malformed JSON
          """)
  void aBadConfigurationNamesItsLineAndCause(
      String from, String to, String cause, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("c.json"), Json.write(tiny.config()).replace(from, to));

    assertThatThrownBy(() -> ModelConfig.named(file.toString()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("c.json:1: " + cause);
  }

  private static void assertRefused(byte[] file, String cause) {
    assertThatThrownBy(() -> Safetensors.decode("m", file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("m: ")
        .hasMessageContaining(cause);
  }
}
