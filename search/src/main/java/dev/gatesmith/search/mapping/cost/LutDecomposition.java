package dev.gatesmith.search.mapping.cost;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.mapper.lut.AshenhurstCurtis;
import dev.gatesmith.mapper.window.GateTypes;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.WindowSweep;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Rebuilds a window of LUTs with one output by {@link AshenhurstCurtis} decomposition. */
record LutDecomposition(GateTypes types, int lutInputs) implements WindowSweep.Solver {
  private static final int MAX_LUTS = 12;
  private static final long WORK_PER_MINTERM = 200;

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.PASSES;
  }

  @Override
  public Limits limits() {
    return new Limits(AshenhurstCurtis.maxInputs(lutInputs), 1, 2, MAX_LUTS);
  }

  @Override
  public Solution solve(MappedWindow window, long seed, Budget budget) {
    var function = Specification.exact(window.logic());
    long[] table = new long[function.words()];
    Arrays.setAll(table, word -> function.onSet(0, word));
    int inputs = window.inputCount();
    return new Solution(
        AshenhurstCurtis.decompose(
                table, inputs, lutInputs, window.gateCount(), new SplittableRandom(seed))
            .map(luts -> MappedWindow.of(luts, types, window.border()))
            .orElse(window),
        WORK_PER_MINTERM << inputs);
  }
}
