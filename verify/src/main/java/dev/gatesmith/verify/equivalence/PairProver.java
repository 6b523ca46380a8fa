package dev.gatesmith.verify.equivalence;

import dev.gatesmith.verify.sat.Solver;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.Arrays;

/**
 * Compares two literals of a reduced graph. A short solver call decides most pairs. A pair that is
 * left goes to the engines, each made for one kind of hard logic, and last to a long solver call.
 */
final class PairProver {
  /** Most pairs need fewer conflicts than it takes to start an engine. */
  private static final int QUICK_CONFLICTS = 100;

  private static final int ENGINE_FAILURES_ALLOWED = 4;

  /** In the order in which they are tried. None of them can show a difference. */
  private enum Engine {
    SELECT_LEMMAS,
    BDDS,
    WINDOWS
  }

  private final ProofWork work;
  private final ConeSolver cones;
  private final LocalProver local;
  private final SelectProver selects;
  private final BddProver bdds;
  private final Backoff[] backoffs = new Backoff[Engine.values().length];

  PairProver(ReducedGraph graph, Solver.Factory solvers, ProofWork work) {
    this.work = work;
    var cut = new CommonCut(graph, Math.min(graph.capacity(), LocalProver.MAX_SOLVED_GATES));
    cones = new ConeSolver(graph, solvers, work);
    local = new LocalProver(graph, cut, solvers, work);
    selects = new SelectProver(graph, cut, cones, solvers, work);
    bdds = new BddProver(graph, work);
    Arrays.setAll(backoffs, i -> new Backoff(ENGINE_FAILURES_ALLOWED, ENGINE_FAILURES_ALLOWED));
  }

  boolean provesBySimulation(int a, int b) {
    return local.provesBySimulation(a, b);
  }

  Answer solve(int a, int b, long conflictLimit) {
    Answer answer = cones.compare(a, b, Math.min(conflictLimit, QUICK_CONFLICTS));
    if (answer != Answer.UNKNOWN || conflictLimit <= QUICK_CONFLICTS) {
      return answer;
    }

    for (Engine engine : Engine.values()) {
      Backoff backoff = backoffs[engine.ordinal()];
      if (work.remains() && backoff.allowsNext()) {
        boolean proved = proves(engine, a, b, Math.min(conflictLimit, work.left()));
        backoff.record(proved);
        if (proved) {
          return Answer.EQUAL;
        }
      }
    }
    return cones.compare(a, b, conflictLimit);
  }

  /** The input literals behind the last {@link Answer#DIFFERENT}. */
  int[] witness() {
    return cones.witness();
  }

  private boolean proves(Engine engine, int a, int b, long conflictLimit) {
    return switch (engine) {
      case SELECT_LEMMAS -> selects.proves(a, b, conflictLimit);
      case BDDS -> bdds.proves(a, b);
      case WINDOWS -> local.provesBySolving(a, b, conflictLimit);
    };
  }
}
