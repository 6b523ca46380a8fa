package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * What is minimized.
 *
 * @param meters makes a function, for one thread, that gives a graph's cost; infinite if it may not
 *     be used
 */
public record Cost(Kind kind, Supplier<ToDoubleFunction<Aig>> meters) {
  public static final Cost GATES = new Cost(Kind.GATES, () -> Aig::gateCount);

  /**
   * Mapping is too slow for each step of a walk, which weighs parts of the graph instead. A gate
   * with one reader tends to vanish into that reader's cell or LUT; a shared one ends its own.
   */
  public enum Kind {
    GATES(1, 0, 0, 0, 0.9),
    CELLS(0.8, 0.45, 0.5, 12_000, 0.7),
    LUTS(0.55, 0.9, 1.5, 25_000, 0.55);

    final double gate;
    final double sharedGate;

    /** An output that repeats an input or another output, and so needs a buffer. */
    final double wire;

    final long workPerGate;

    /** From this share of a descent on, the true cost decides rather than the weights. */
    final double trueCostFrom;

    Kind(double gate, double sharedGate, double wire, long workPerGate, double trueCostFrom) {
      this.gate = gate;
      this.sharedGate = sharedGate;
      this.wire = wire;
      this.workPerGate = workPerGate;
      this.trueCostFrom = trueCostFrom;
    }
  }
}
