package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The launchers' JVM argument files, and what they ask Java before they start a command. */
class JvmOptionsTest {
  private static final Path FILES = Run.ROOT.resolve("dist/launcher/jvm");
  private static final String VECTOR_API =
      "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

  @Test
  void eachCommandHasAFileAndEachFileACommand() {
    assertThat(FILES.toFile().list())
        .containsExactlyInAnyOrderElementsOf(
            CommandTable.names().stream().map(name -> name + ".options").toList());
  }

  @Test
  void aCommandThatCanRunAModelHasTheVectorApiAndTheOptimizingCompiler() throws IOException {
    for (CommandTable.Row row : CommandTable.ROWS) {
      boolean takesModel =
          new CommandLine(row.create()).getCommandSpec().findOption("--model") != null;
      if (takesModel || List.of("map", "abc", "train", "finetune").contains(row.name())) {
        assertThat(optionsOf(row.name()))
            .as(row.name())
            .contains(VECTOR_API)
            .noneMatch(option -> option.contains("TieredStopAtLevel"));
      }
    }
  }

  /** An argument file cannot include another. */
  @Test
  void theCommandsThatCompileLateShareTheirSettings() throws IOException {
    assertThat(optionsOf("map"))
        .isEqualTo(optionsOf("optimize"))
        .isEqualTo(optionsOf("abc"))
        .containsAll(optionsOf("cec"));
  }

  @Test
  void theSparkMasterIsFoundAsTheCommandWouldFindIt(@TempDir Path folder) throws IOException {
    String escaped = job(folder, "{\"sp\\u0061rk\": \"spark:\\/\\/head:7077\"}");
    String quoted = job(folder, "{\"output\": \"a\\\"spark\", \"seed\": \"7\"}");
    String broken = job(folder, "{\"spark\": \"local\"");

    assertThat(SparkQuery.masterOf(List.of("train", "--job", escaped)))
        .contains("spark://head:7077");
    assertThat(SparkQuery.masterOf(List.of("train", "--job=" + escaped, "--spark=local")))
        .contains("local");
    assertThat(SparkQuery.masterOf(List.of("train", "--job", quoted))).isEmpty();
    assertThat(SparkQuery.masterOf(List.of("train", "--job", broken))).isEmpty();
    assertThat(SparkQuery.masterOf(List.of("map", "--", "--spark", "local"))).isEmpty();
  }

  private static String job(Path folder, String json) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "job", ".json"), json).toString();
  }

  private static List<String> optionsOf(String command) throws IOException {
    return Files.readAllLines(FILES.resolve(command + ".options")).stream()
        .filter(line -> line.startsWith("-"))
        .toList();
  }
}
