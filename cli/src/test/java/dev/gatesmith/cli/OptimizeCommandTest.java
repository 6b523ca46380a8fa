package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimizeCommandTest {
  private static final Path ADDER = Run.EXAMPLES.resolve("full_adder.blif");

  @TempDir Path folder;

  @Test
  void theReportAgreesWithTheFileThatWasWritten() {
    Aig source = TestCircuits.random(7, 9, 200, 8);
    Path in = Run.save(source, folder.resolve("in.aig"));
    Path out = folder.resolve("out.blif");
    Run run = Run.of("optimize", in, "-o", out, "--time", 1, "--json").succeeded();

    Aig result = Run.load(out);
    JsonNode report = run.json();
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
    assertThat(report.get("gates_before").asInt()).isEqualTo(source.gateCount());
    assertThat(report.get("gates").asInt()).isEqualTo(result.gateCount());
    assertThat(report.get("depth").asInt()).isEqualTo(result.depth());
    assertThat(report.get("saved").valueStream().mapToInt(JsonNode::asInt).sum())
        .isEqualTo(source.gateCount() - result.gateCount());
    assertThat(run.jsonKeys())
        .containsExactly(
            "input",
            "output",
            "gates_before",
            "gates",
            "depth_before",
            "depth",
            "check",
            "interrupted",
            "saved",
            "seconds",
            "notes");
  }

  @Test
  void withFreeXorsAFullAdderIsOneAndInEveryFormatThatHasXors() throws IOException {
    Path out = folder.resolve("out.eqn");
    JsonNode report =
        Run.of("optimize", ADDER, "-o", out, "--objective", "fhe", "--effort", "fast", "--json")
            .succeeded()
            .json();
    assertThat(report.get("ands").asInt()).isEqualTo(1);
    assertThat(report.get("check").asText()).isEqualTo("proved");
    assertThat(report.get("front").toString()).isEqualTo("[{\"ands\":1,\"and_depth\":1}]");
    assertThat(Run.of("stats", out).succeeded().out()).contains("1 AND,", "AND depth 1");

    Path verilog = folder.resolve("out.v");
    Run.of("convert", out, "-o", verilog).succeeded();
    assertThat(Files.readString(verilog)).containsOnlyOnce("&").contains("^");
  }

  @Test
  void theSummarySaysHowItWasCheckedAndWhatEachEngineSaved() {
    String summary = Run.of("optimize", ADDER, "-o", folder.resolve("out.v")).succeeded().out();
    // Seven is the least number of AND gates in a full adder.
    assertThat(summary)
        .contains("gates    11 -> 7", "depth", "proved by", "passes", "rewire", "transformer");
  }

  @Test
  void depthThatGrowsByMoreThanHalfGetsANote() {
    // Every prefix of eight inputs as its own balanced tree: 3 levels, or 7 gates in a chain.
    var builder = new AigBuilder(8);
    for (int count = 2; count <= 8; count++) {
      builder.addOutput(builder.andAll(builder.inputs(), count));
    }
    Path in = Run.save(builder.build(), folder.resolve("in.aig"));
    Path out = folder.resolve("out.aig");

    JsonNode free = Run.of("optimize", in, "-o", out, "--json").succeeded().json();
    JsonNode bounded =
        Run.of("optimize", in, "-o", out, "--max-depth", 7, "--json").succeeded().json();

    assertThat(free.get("notes").toString()).contains("from 3 to 7", "--max-depth 3", "map --time");
    assertThat(bounded.get("notes")).isEmpty();
  }

  @Test
  void aSeedGivesTheSameBytesOnAnyNumberOfThreads() {
    Path in = Run.save(TestCircuits.random(2, 8, 40, 4), folder.resolve("in.aig"));
    for (int threads : new int[] {1, 3}) {
      Path out = folder.resolve(threads + ".aig");
      Run.of("optimize", in, "-o", out, "--seed", 5, "--threads", threads).succeeded();
    }
    assertThat(folder.resolve("1.aig")).hasSameBinaryContentAs(folder.resolve("3.aig"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aag 0 0 0 0 0\n",
        "aag 0 0 0 2 0\n0\n1\n",
        "aag 2 2 0 3 0\n2\n4\n5\n2\n1\n",
        "aag 3 1 1 1 1\n2\n4 6 1\n4\n6 5 2\ni0 enable\nl0 state\no0 q\n"
      })
  void circuitsWithNothingToSaveComeThroughUnharmed(String text) throws IOException {
    Path in = Files.writeString(folder.resolve("in.aag"), text);
    Path plain = folder.resolve("plain.aag");
    Run.of("convert", in, "-o", plain).succeeded();
    for (String command : new String[] {"optimize", "generate"}) {
      Run.of(command, in, "-o", folder.resolve("out.aag")).succeeded();
      assertThat(folder.resolve("out.aag")).hasSameTextualContentAs(plain);
    }
  }

  @Test
  @Timeout(600)
  void aTargetThatCannotTakeTheResultIsRefusedBeforeTheSearch() throws IOException {
    Path alu = Run.EXAMPLES.resolve("alu.v");
    Run.of("optimize", alu, "-o", folder.resolve("alu.truth"), "--time", 1e6)
        .wasRefusedWith("alu.truth: a truth table holds at most");
    Files.createDirectory(folder.resolve("alu.v"));
    Run.of("optimize", alu, "-o", folder, "--time", 1e6).wasRefusedWith("it is a folder");
  }

  @Test
  void depthIsBoughtWithGatesAndTheSummarySaysSo() throws IOException {
    Path out = folder.resolve("out.aig");
    Run run = Run.of("optimize", andOrChain(), "-o", out, "--objective", "depth").succeeded();

    assertThat(run.out()).contains("% more)", "depth    5 -> ", "passes -");
    assertThat(BruteForce.tables(Run.load(out)))
        .isEqualTo(BruteForce.tables(Run.load(andOrChain())));
  }

  /** Six inputs cannot be read in two levels. */
  @Test
  void aLimitOnDepthIsMetOrNothingIsWritten() throws IOException {
    Path out = folder.resolve("out.aig");
    Run failed = Run.of("optimize", andOrChain(), "-o", out, "--max-depth", 2);
    assertThat(failed.status()).isEqualTo(3);
    assertThat(failed.err()).contains("chain.v: found no circuit of depth 2 or less");
    assertThat(out).doesNotExist();

    Run.of("optimize", andOrChain(), "-o", out, "--max-depth", 4).succeeded();
    assertThat(Run.load(out).depth()).isLessThanOrEqualTo(4);
    Run.of("optimize", andOrChain(), "-o", out, "--max-depth", -1).wasRefusedWith("--max-depth");
  }

  private Path andOrChain() throws IOException {
    return Files.writeString(
        folder.resolve("chain.v"),
        """
        module chain(input a, b, c, d, e, f, output y);
          assign y = a | (b & (c | (d & (e | f))));
        endmodule
        """);
  }

  @Test
  void aTableIsSaidToLoseTheGates() {
    Run run = Run.of("optimize", ADDER, "-o", folder.resolve("a.pla"), "--effort", "fast");
    assertThat(run.succeeded().err()).contains("not its gates");
  }

  @Test
  void aDamagedCheckpointIsRefusedAndLeavesTheOutputAlone() throws IOException {
    Path model = Files.writeString(folder.resolve("model.safetensors"), "not a checkpoint at all");
    Path out = Files.writeString(folder.resolve("out.v"), "precious");
    Run.of("optimize", ADDER, "-o", out, "--model", model).wasRefusedWith("model.safetensors: ");
    assertThat(out).hasContent("precious");
  }
}
