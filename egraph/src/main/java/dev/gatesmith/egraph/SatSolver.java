package dev.gatesmith.egraph;

import java.util.BitSet;
import java.util.List;

/** What exact extraction asks of a SAT solver. */
@FunctionalInterface
public interface SatSolver {
  /** What a solver found. */
  sealed interface Answer {}

  /** The variables that are true in a satisfying assignment. */
  record Satisfiable(BitSet model) implements Answer {}

  /** There is no assignment, or the solver reached its own limit. */
  enum NoModel implements Answer {
    UNSATISFIABLE,
    UNKNOWN
  }

  /** As in DIMACS, variables count from 1, and a negative literal is a negated variable. */
  Answer solve(int variables, List<int[]> clauses);
}
