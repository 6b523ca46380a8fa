package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.fixtures.Folders;
import dev.gatesmith.fixtures.Outside;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A corpus under ABC, under the example's Python, and under {@code kill -9}. */
@Tag("external")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class CorpusOutsideTest {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
  private static final String CELLS = Run.EXAMPLES.resolve("cells.genlib").toString();

  @TempDir static Path folder;

  @BeforeAll
  static void makeACorpus() {
    AtomicFile.createFolder(folder.resolve("designs"));
    for (int seed = 0; seed < 3; seed++) {
      Run.save(TestCircuits.random(seed, 14, 120, 12), folder.resolve("designs/d" + seed + ".aig"));
    }
    Run.of(arguments("whole").toArray()).succeeded();
  }

  @Test
  void abcProvesEveryFileAndEveryGraphSimulatesToItsSource() {
    assertThat(check("whole")).contains(", 0 faults");
  }

  @Test
  void theCheckFindsAWrongGraphAndAWrongNetlist() throws IOException {
    Path design = folder.resolve("designs/d0.aig");
    Run.of("corpus", design, "-o", folder.resolve("bad"), "--recipes=1", "--networks=aig")
        .succeeded();
    replace("bad/d0/aig/recipe_0.fpga.graphml", "64'h[0-9a-f]+", "64'h0000000000000000");
    replace("bad/d0/aig/recipe_0.logic.v", " & ", " | ");

    assertThatThrownBy(() -> check("bad"))
        .hasMessageContainingAll("fpga.graphml: differs", "logic.v: ", "NOT EQUIVALENT");
  }

  @Test
  void theExampleDerivesFourTablesAndTrains() {
    String script = Run.EXAMPLES.resolve("corpus/tasks.py").toString();

    assertThat(Outside.run(folder, "python3", script, "whole", "tables"))
        .contains("the trained predictor")
        .doesNotContain("needs");
    assertThat(folder.resolve("tables/classification.csv")).content().hasLineCount(1 + 3 * 3 * 6);
    assertThat(folder.resolve("tables/qor.csv")).content().hasLineCount(1 + 3 * 3);
  }

  @Test
  void aRunKilledWhileItSavesResumesToTheSameBytes() throws Exception {
    var command = new ArrayList<>(List.of(JAVA, QUICK_START, "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments("killed"));
    Process process = new ProcessBuilder(command).start();
    while (!Files.exists(folder.resolve("killed/d1/xag/recipe_0.seq")) && process.isAlive()) {
      Thread.sleep(1);
    }
    assertThat(process.destroyForcibly().waitFor()).isEqualTo(137);
    assertThat(folder.resolve("killed/index.csv")).doesNotExist();

    Run.of(arguments("killed").toArray()).succeeded();

    assertThat(Folders.contents(folder.resolve("killed")))
        .isEqualTo(Folders.contents(folder.resolve("whole")));
  }

  private static void replace(String name, String pattern, String replacement) throws IOException {
    Path file = folder.resolve(name);
    Files.writeString(file, Files.readString(file).replaceAll(pattern, replacement));
  }

  private static String check(String corpus) {
    String script = Run.ROOT.resolve("scripts/CheckCorpus.java").toString();
    return Outside.run(folder, JAVA, QUICK_START, script, corpus, "designs", CELLS);
  }

  private static List<String> arguments(String corpus) {
    return List.of(
        "corpus",
        folder.resolve("designs").toString(),
        "--output=" + folder.resolve(corpus),
        "--lib=" + CELLS,
        "--recipes=3",
        "--probabilities",
        "--threads=1",
        "--resume");
  }
}
