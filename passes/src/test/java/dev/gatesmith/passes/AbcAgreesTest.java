package dev.gatesmith.passes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.Outside;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import dev.gatesmith.passes.recipe.Recipes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("external")
class AbcAgreesTest {
  private static final String RESYN2 =
      "balance; rewrite; refactor; balance; rewrite; rewrite -z; "
          + "balance; refactor -z; rewrite -z; balance";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"epfl/i2c", "epfl/priority", "epfl/router", "iscas85/c7552"})
  void abcProvesEveryPassEquivalent(String name) throws IOException {
    Path file = Outside.benchmark(name + ".aig");
    Design design = CircuitFiles.read(file);
    for (AllPasses.Case each : AllPasses.passesAndScripts(4)) {
      Aig result = each.pass().apply(design.logic(), Budget.unlimited());
      try (OutputStream out = Files.newOutputStream(folder.resolve("result.aig"))) {
        CircuitFiles.write(design.withLogic(result), Format.AIGER, out);
      }
      assertThat(Outside.abc(folder, "cec -n " + file + " result.aig"))
          .as(each.name())
          .contains("are equivalent");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"adder", "cavlc", "i2c", "priority", "sin", "voter"})
  void theFastScriptIsSmallerAndNoDeeperThanResyn2(String name) {
    Path file = Outside.benchmark("epfl/" + name + ".aig");
    Outside.abc(folder, "read " + file + "; " + RESYN2 + "; write_aiger abc.aig");
    Aig theirs = CircuitFiles.read(folder.resolve("abc.aig")).logic();
    Aig ours = Recipes.fast().apply(CircuitFiles.read(file).logic(), Budget.unlimited());
    assertThat(ours.gateCount()).isLessThan(theirs.gateCount());
    assertThat(ours.depth()).isLessThanOrEqualTo(theirs.depth());
  }
}
