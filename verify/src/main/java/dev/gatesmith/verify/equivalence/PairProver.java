package dev.gatesmith.verify.equivalence;

import dev.gatesmith.verify.sat.Solver;
import dev.gatesmith.verify.sat.Solver.Answer;
import org.jspecify.annotations.Nullable;

/** Compares two literals of a reduced graph, by the cheapest means first. */
final class PairProver {
  /** Most pairs need fewer conflicts than it takes to cut out a window. */
  private static final int QUICK_CONFLICTS = 100;

  private final ReducedGraph graph;
  private final Solver.Factory solvers;
  private final ProofWork work;
  private final LocalProver local;
  private @Nullable Solver solver;

  PairProver(ReducedGraph graph, Solver.Factory solvers, ProofWork work) {
    this.graph = graph;
    this.solvers = solvers;
    this.work = work;
    local = new LocalProver(graph, solvers, work);
  }

  boolean provesBySimulation(int a, int b) {
    return local.provesBySimulation(a, b);
  }

  Answer solve(int a, int b, long conflictLimit) {
    Answer answer = solveWholeCones(a, b, Math.min(conflictLimit, QUICK_CONFLICTS));
    if (answer != Answer.UNKNOWN || conflictLimit <= QUICK_CONFLICTS) {
      return answer;
    }
    return local.provesBySolving(a, b, Math.min(conflictLimit, work.left()))
        ? Answer.EQUAL
        : solveWholeCones(a, b, conflictLimit);
  }

  /** The input literals behind the last {@link Answer#DIFFERENT}. */
  int[] witness() {
    return solver().witness();
  }

  private Answer solveWholeCones(int a, int b, long conflictLimit) {
    if (conflictLimit == 0 || !work.remains()) {
      return Answer.UNKNOWN;
    }
    long before = solver().conflicts();
    Answer answer = solver().compare(a, b, Math.min(conflictLimit, work.left()));
    work.spendConflicts(solver().conflicts() - before);
    return answer;
  }

  /** Made on first use, since it takes more memory than all else and many sweeps need none. */
  private Solver solver() {
    if (solver == null) {
      solver = solvers.create(graph.builder(), graph.capacity(), work.budget());
    }
    return solver;
  }
}
