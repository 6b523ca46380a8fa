package dev.gatesmith.verify.equivalence;

import dev.gatesmith.verify.sat.Solver;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One round's incremental solver on the whole fanin cones, with its work charged to the check. */
final class ConeSolver {
  private final ReducedGraph graph;
  private final Solver.Factory solvers;
  private final ProofWork work;
  private @Nullable Solver solver;

  ConeSolver(ReducedGraph graph, Solver.Factory solvers, ProofWork work) {
    this.graph = graph;
    this.solvers = solvers;
    this.work = work;
  }

  Answer compare(int a, int b, long conflictLimit) {
    long limit = Math.min(conflictLimit, work.left());
    return limit <= 0 ? Answer.UNKNOWN : charged(solver -> solver.compare(a, b, limit));
  }

  /** Whether no input makes all these literals true, as proved within the limit. */
  boolean refutes(int[] cube, long conflictLimit) {
    long limit = Math.min(conflictLimit, work.left());
    return limit > 0 && charged(solver -> solver.compareCubeWithFalse(cube, limit)) == Answer.EQUAL;
  }

  /** The input literals behind the last {@link Answer#DIFFERENT}. */
  int[] witness() {
    return solver().witness();
  }

  private Answer charged(Function<Solver, Answer> call) {
    if (!work.remains()) {
      return Answer.UNKNOWN;
    }
    long before = solver().conflicts();
    Answer answer = call.apply(solver());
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
