package dev.gatesmith.verify.sat;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.run.Budget;

/** Compares literals of one graph, which may gain gates between two calls. */
public interface Solver {
  /** What a comparison found. */
  enum Answer {
    EQUAL,
    DIFFERENT,
    /** The conflict limit or the budget ended the search. */
    UNKNOWN
  }

  /** Makes a solver for a graph. */
  interface Factory {
    /**
     * A solver that stops when the budget ends.
     *
     * @param capacity the most nodes that the graph will ever have
     */
    Solver create(AigBuilder graph, int capacity, Budget budget);
  }

  /** Compare a literal with the constant false to ask whether it can be true. */
  Answer compare(int a, int b, long conflictLimit);

  /**
   * Compares the AND of some literals with the constant false, by solving under them as
   * assumptions. {@link Answer#EQUAL} says that no input makes them all true.
   */
  Answer compareCubeWithFalse(int[] cube, long conflictLimit);

  /**
   * After {@link Answer#DIFFERENT}: input literals under which the two differ, whatever the other
   * inputs are.
   */
  int[] witness();

  /** The work of all comparisons so far, in the unit of their limits. */
  long conflicts();
}
