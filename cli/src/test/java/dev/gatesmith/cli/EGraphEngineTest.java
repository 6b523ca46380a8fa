package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.BruteForce;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EGraphEngineTest {
  @TempDir Path folder;

  @Test
  void mapRunsItAloneAndOptimizeRefusesIt() {
    Aig source = Adders.ripple(4);
    Path in = Run.save(source, folder.resolve("in.aig"));
    Path out = folder.resolve("out.blif");
    JsonNode report =
        Run.of("map", in, "-o", out, "--lut", 3, "--effort", "max", "--engines", "egraph", "--json")
            .succeeded()
            .json();
    assertThat(BruteForce.tables(Run.load(out))).isEqualTo(BruteForce.tables(source));
    assertThat(report.get("saved").fieldNames()).toIterable().containsExactly("egraph");
    assertThat(Run.of("optimize", in, "-o", out, "--engines", "egraph").err()).contains("only map");
  }
}
