package dev.gatesmith.verify.equivalence;

import dev.gatesmith.verify.sat.Solver;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.List;

/**
 * Compares two literals of a reduced graph. A short solver call decides most pairs. A pair that is
 * left goes to the engines, each made for one kind of hard logic, and last to a long solver call.
 */
final class PairProver {
  /** Most pairs need fewer conflicts than it takes to start an engine. */
  private static final int QUICK_CONFLICTS = 100;

  private static final int ENGINE_FAILURES_ALLOWED = 4;

  /** Proves two literals equal, or gives up; it cannot show a difference. */
  private interface Method {
    boolean proves(int a, int b, long conflictLimit);
  }

  private record Engine(Method method, Backoff backoff) {
    Engine(Method method) {
      this(method, new Backoff(ENGINE_FAILURES_ALLOWED, ENGINE_FAILURES_ALLOWED));
    }
  }

  private final ProofWork work;
  private final ConeSolver cones;
  private final LocalProver local;

  /** In the order in which they are tried. */
  private final List<Engine> engines;

  PairProver(ReducedGraph graph, Solver.Factory solvers, ProofWork work) {
    this.work = work;
    var cut = new CommonCut(graph, Math.min(graph.capacity(), LocalProver.MAX_SOLVED_GATES));
    cones = new ConeSolver(graph, solvers, work);
    local = new LocalProver(graph, cut, solvers, work);
    var selects = new SelectProver(graph, cut, cones, solvers, work);
    var bdds = new BddProver(graph, work);
    engines =
        List.of(
            new Engine(selects::proves),
            new Engine((a, b, conflictLimit) -> bdds.proves(a, b)),
            new Engine(local::provesBySolving));
  }

  boolean provesBySimulation(int a, int b) {
    return local.provesBySimulation(a, b);
  }

  Answer solve(int a, int b, long conflictLimit) {
    Answer answer = cones.compare(a, b, Math.min(conflictLimit, QUICK_CONFLICTS));
    if (answer != Answer.UNKNOWN || conflictLimit <= QUICK_CONFLICTS) {
      return answer;
    }

    for (Engine engine : engines) {
      if (work.remains() && engine.backoff.allowsNext()) {
        boolean proved = engine.method.proves(a, b, Math.min(conflictLimit, work.left()));
        engine.backoff.record(proved);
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
}
