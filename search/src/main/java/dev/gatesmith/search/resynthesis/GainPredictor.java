package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/**
 * Asks the model for each window's gain once. Windows with the same logic and area count as one,
 * whatever the times at their borders. For one thread at a time.
 */
final class GainPredictor {
  /** What is remembered of a window. */
  static final class Known {
    /** The logarithm of its expected gain for each AND gate. */
    final double logRate;

    /** How often each engine has tried it in vain. */
    final Map<OptimizerEngine, Integer> failures = new EnumMap<>(OptimizerEngine.class);

    private Known(double logRate) {
      this.logRate = logRate;
    }
  }

  /** An engine's time for a window is that of its gates and of this many more. */
  private static final int OVERHEAD_GATES = 6;

  private static final int MAX_REMEMBERED = 200_000;

  private final Policy policy;
  private final WindowDescriber describer;
  private final Map<Long, Known> windows = new HashMap<>();
  private long work;

  /** The policy must {@linkplain Policy#predictsGain predict gain}. */
  GainPredictor(Policy policy, WindowDescriber describer) {
    this.policy = policy;
    this.describer = describer;
  }

  boolean takes(Aig logic) {
    return WindowDescriber.suits(logic, policy);
  }

  Known lookUp(MappedWindow window, Aig logic) {
    if (windows.size() > MAX_REMEMBERED) {
      windows.clear();
    }
    long key = TruthTables.mix(logic.hashCode(), Float.floatToIntBits((float) window.area()));
    return windows.computeIfAbsent(key, any -> predict(window, logic));
  }

  /** The work since the last call. */
  long takeWork() {
    long taken = work;
    work = 0;
    return taken;
  }

  private Known predict(MappedWindow window, Aig logic) {
    work += ModelProposer.workPerEncoding(policy);
    double gain = policy.expectedGain(describer.source(window, logic, policy.tokenizer()));
    return new Known(StrictMath.log(gain / (logic.gateCount() + OVERHEAD_GATES)));
  }
}
