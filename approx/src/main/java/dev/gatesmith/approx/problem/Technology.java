package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.aig.Aig;
import java.util.function.Function;

/** The cells or LUTs in which a circuit's cost is measured. */
public interface Technology {
  /** The figures of a mapped circuit. For LUTs they are the count and the levels. */
  record Mapped(double area, double delay) {}

  Cost.Kind kind();

  /**
   * Makes a function, for one thread, that maps a graph for the least area within a required time.
   * A time of 0 asks for the least delay, and an infinite one for area alone.
   */
  Function<Aig, Mapped> mapper(double requiredTime);
}
