package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorpusCommandTest {
  private static final Path ADDER = Run.EXAMPLES.resolve("full_adder.blif");
  private static final Path CELLS = Run.EXAMPLES.resolve("cells.lib");

  @TempDir Path folder;

  @Test
  void optimizeReplaysARecipeAndStatsRecountsItsNetlist() throws IOException {
    Path design = Run.save(TestCircuits.random(3, 8, 80, 4), folder.resolve("d.aig"));
    Path corpus = folder.resolve("corpus");
    JsonNode made =
        Run.of(
                "corpus",
                design,
                "-o",
                corpus,
                "--recipes=2",
                "--networks=aig",
                "--lib",
                CELLS,
                "--output-load=9",
                "--json")
            .succeeded()
            .json();
    assertThat(made.get("circuits").asInt()).isEqualTo(6);

    String stem = corpus.resolve("d/aig/recipe_1").toString();
    String recipe = Files.readString(Path.of(stem + ".seq"));
    Run.of("optimize", design, "-o", folder.resolve("again.aig"), "--recipe", recipe).succeeded();
    assertThat(Run.load(folder.resolve("again.aig")))
        .isEqualTo(Run.load(Path.of(stem + ".logic.aig")))
        .isNotEqualTo(Run.load(design));

    JsonNode timed =
        Run.of("stats", stem + ".asic.v", "--lib", CELLS, "--output-load=9", "--json").json();
    JsonNode stored = new ObjectMapper().readTree(Path.of(stem + ".asic.qor.json").toFile());
    for (String key : List.of("area", "delay")) {
      assertThat(stored.get(key).asDouble()).isCloseTo(timed.get(key).asDouble(), within(0.01));
    }
  }

  @Test
  void latchesConstantsAndDesignsWithoutGatesAreTaken() throws IOException {
    Path designs = Files.createDirectory(folder.resolve("designs"));
    Files.writeString(designs.resolve("latch.aag"), "aag 3 1 1 1 1\n2\n4 6\n4\n6 2 5\n");
    Files.writeString(designs.resolve("wires.aag"), "aag 1 1 0 5 0\n2\n0\n1\n2\n2\n3\n");
    Files.writeString(designs.resolve("nothing.aag"), "aag 0 0 0 0 0\n");

    Run run = Run.of("corpus", designs, "-o", folder.resolve("c"), "--recipes=1", "--lib", CELLS);

    assertThat(run.succeeded().err()).contains("latch.aag: the pins of its latches become ports");
    assertThat(folder.resolve("c/index.csv"))
        .content()
        .hasLineCount(19)
        .contains(",0,gtg,2,2,1,1,");
  }

  @Test
  void mistakesAreRefusedBeforeAnythingIsWritten() throws IOException {
    Path corpus = folder.resolve("corpus");
    Path empty = Files.createFile(folder.resolve("empty.v"));

    Run.of("corpus", ADDER, empty, "-o", corpus).wasRefusedWith("empty.v:1: the file is empty");
    Run.of("corpus", ADDER, ADDER, "-o", corpus).wasRefusedWith("would be used twice");
    Run.of("corpus", ADDER, "-o", corpus, "--lut=1").wasRefusedWith("2 to 8");
    Run.of("corpus", ADDER, "-o", corpus, "--test-share=NaN").wasRefusedWith("from 0 to 1");
    Run.of("corpus", ADDER, "-o", corpus, "--driver=INV").wasRefusedWith("needs Liberty");
    Run.of("corpus", ADDER, "-o", corpus, "--lib", CELLS, "--dont-use=*")
        .wasRefusedWith("cannot express every function");
    Run.of("corpus", ADDER, "-o", empty).wasRefusedWith("a folder is needed");
    assertThat(corpus).doesNotExist();
  }

  @Test
  void aRecipeIsRefusedBesideASearchOrWithAMistake() {
    Path out = folder.resolve("out.aig");

    Run.of("optimize", ADDER, "-o", out, "--recipe=balance", "--time=1")
        .wasRefusedWith("no search");
    Run.of("optimize", ADDER, "-o", out, "--recipe=balance", "--objective=fhe")
        .wasRefusedWith("no objective");
    Run.of("optimize", ADDER, "-o", out, "--recipe= ;").wasRefusedWith("names no pass");
    Run.of("optimize", ADDER, "-o", out, "--recipe=resub -K 8").wasRefusedWith("no setting \"-K\"");
    assertThat(Run.of("optimize", ADDER, "-o", out, "--recipe=balance", "--max-depth=1").status())
        .isEqualTo(3);
    assertThat(out).doesNotExist();
  }
}
