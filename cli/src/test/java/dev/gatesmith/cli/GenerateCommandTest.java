package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.fixtures.TestSpecifications;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenerateCommandTest {
  private static final Path ADDER = Run.EXAMPLES.resolve("full_adder.blif");

  @TempDir Path in;
  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"--backend=simd", "--policy=uniform"})
  void aCircuitTooWideIsPointedToOptimizeAndTheOthersAreWritten(String flag) {
    for (int seed = 0; seed < 5; seed++) {
      Run.save(TestCircuits.random(seed, 6, 20, 2), in.resolve(seed + ".aig"));
    }
    Run.save(TestCircuits.chain(40, 50), in.resolve("2wide.aig"));
    Run run = Run.of("generate", in, "-o", out, "--playouts", 3, flag);
    run.wasRefusedWith("2wide.aig: generate takes at most", "use optimize");
    assertThat(run.out()).contains("total: files 5", "input won");
    for (int seed = 0; seed < 5; seed++) {
      assertThat(BruteForce.tables(Run.load(out.resolve(seed + ".aig"))))
          .isEqualTo(BruteForce.tables(Run.load(in.resolve(seed + ".aig"))));
    }
  }

  @Test
  void anErrorRateBuysGatesAndIsReportedAsBruteForceCountsIt() {
    int exactGates = 0;
    int gates = 0;
    for (int seed = 0; seed < 6; seed++) {
      Aig source = TestCircuits.random(seed, 8, 40, 2);
      Path file = Run.save(source, in.resolve(seed + ".aig"));
      Run exact = Run.of("generate", file, "-o", out, "--playouts=10", "--er=0", "--json");
      JsonNode report =
          Run.of("generate", file, "-o", out, "--playouts=10", "--er=0.1", "--json").json();

      Aig result = Run.load(out.resolve(seed + ".aig"));
      long wrong = TestSpecifications.wrongPatterns(Specification.exact(source), result);
      assertThat(report.get("er").asDouble()).isEqualTo(wrong / 256.0).isLessThanOrEqualTo(0.1);
      assertThat(exact.json().get("er").asDouble()).isZero();
      exactGates += exact.json().get("gates").asInt();
      gates += result.gateCount();
    }
    assertThat(gates).isLessThan(exactGates * 3 / 4);
  }

  @Test
  void aResultWithErrorsIsNeverCalledEquivalent() {
    assertThat(Run.of("generate", ADDER, "-o", out, "--er", 1).succeeded().out())
        .contains("-> 0", "within 100 %")
        .doesNotContain("equivalent");
    Run.of("generate", ADDER, "-o", out, "--er", 1.5).wasRefusedWith("not a number from 0 to 1");
  }

  @Test
  void everyTokenShownWasAllowed() {
    assertThat(Run.of("generate", ADDER, "-o", out, "--show-tokens").succeeded().out())
        .contains("x2 is carry_in", "choice", "allowed", "AND NAND");

    Run run = Run.of("generate", ADDER, "-o", out, "--show-tokens", "--json").succeeded();
    assertThat(run.json().get("tokens")).isNotEmpty();
    for (JsonNode step : run.json().get("tokens")) {
      assertThat(step.get("allowed")).contains(step.get("choice"));
    }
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
            "gates_merged",
            "input_won",
            "er",
            "tokens",
            "notes");
  }
}
