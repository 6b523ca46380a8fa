package dev.gatesmith.verify.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.Outside;
import dev.gatesmith.formats.CircuitFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real circuits against what ABC makes of them, within a fixed amount of work. */
@Tag("external")
class BenchmarkEquivalenceTest {
  private static final String RESYN2 =
      "balance; rewrite; refactor; balance; rewrite; rewrite -z; balance; refactor -z; rewrite -z; balance";
  private static final String REMAP = "dch; if -K 6 -a; mfs; strash; dc2";
  private static final Equivalence.Options BOUNDED = Equivalence.Options.withConflicts(1_000_000);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bar",
        "div",
        "log2",
        "max",
        "mem_ctrl",
        "multiplier",
        "sin",
        "sqrt",
        "square",
        "voter"
      })
  void decidesRewrittenCircuits(String name, @TempDir Path folder) throws IOException {
    requireVerdicts(Outside.benchmark("epfl/" + name + ".aig"), RESYN2, folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c432", "c1908", "c2670", "c3540", "c5315", "c6288", "c7552"})
  void decidesCircuitsRestructuredThroughLookupTables(String name, @TempDir Path folder)
      throws IOException {
    requireVerdicts(Outside.benchmark("iscas85/" + name + ".aig"), REMAP + "; " + REMAP, folder);
  }

  private static void requireVerdicts(Path source, String script, Path folder) throws IOException {
    Files.copy(source, folder.resolve("source.aig"));
    Outside.abc(folder, "read source.aig; " + script + "; write_aiger twin.aig");
    Aig graph = CircuitFiles.read(source).logic();
    Aig twin = CircuitFiles.read(folder.resolve("twin.aig")).logic();
    assertThat(Equivalence.check(graph, twin, BOUNDED, Budget.unlimited()))
        .isInstanceOf(Verdict.Proved.class);

    var random = new Random(1);
    boolean[] trigger = new boolean[24];
    for (int i = 0; i < trigger.length; i++) {
      trigger[i] = random.nextBoolean();
    }
    Aig wrong = Variants.withRareFault(twin, twin.outputCount() / 2, trigger);
    assertThat(Equivalence.check(graph, wrong, BOUNDED, Budget.unlimited()))
        .isInstanceOf(Verdict.Different.class);
  }
}
