package dev.gatesmith.approx.problem;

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
   * The coefficients of the proxy cost, which an annealing step uses because mapping is too slow
   * for it. A gate with one fanout tends to be absorbed in that fanout's cell or LUT, while a gate
   * with several is the root of its own.
   */
  public enum Kind {
    GATES(1, 0, 0, 0, 0.9),
    CELLS(0.8, 0.45, 0.5, 12_000, 0.7),
    LUTS(0.55, 0.9, 1.5, 25_000, 0.55);

    public final double gate;
    public final double sharedGate;

    /** The cost of an output that repeats an input or another output, and so needs a buffer. */
    public final double buffer;

    public final long workPerGate;

    /** From this share of a descent on, the mapped cost decides rather than the proxy cost. */
    public final double trueCostFrom;

    Kind(double gate, double sharedGate, double buffer, long workPerGate, double trueCostFrom) {
      this.gate = gate;
      this.sharedGate = sharedGate;
      this.buffer = buffer;
      this.workPerGate = workPerGate;
      this.trueCostFrom = trueCostFrom;
    }
  }
}
