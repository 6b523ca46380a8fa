package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Settles a query. Explicit search goes first. If the states are too many for its first slice, all
 * engines take turns, in slices of counted work that double.
 */
final class Portfolio {
  private static final long EXPLICIT_SLICE = 2 * Work.SECOND;
  private static final long FIRST_SLICE = 4 * Work.MILLISECOND;

  /** One round takes about this many slices. */
  private static final int SLICES_PER_ROUND = 5;

  /** An engine, and how many slices it gets in a round. */
  private record Turn(Method method, Engine engine, double slices) {}

  private Portfolio() {}

  static void settle(
      Query query, Monitor monitor, Set<Method> methods, long seed, WorkQuota quota) {
    if (query.isSettled() || !quota.remains()) {
      return;
    }
    Engine explicit = new ExplicitSearch(monitor.costs(), monitor.isSum(), query, quota);
    if (methods.contains(Method.EXPLICIT)) {
      explicit.run(Math.min(EXPLICIT_SLICE, (long) quota.expectedWork(1) / 2));
    }
    if (query.isSettled()) {
      return;
    }
    TransitionSystem scores =
        monitor.scores(query.goal(), Math.min(query.horizon(), SequentialMeter.MOST_CYCLES));
    List<Turn> turns =
        Stream.of(
                new Turn(Method.SIMULATION, new RandomSimulation(scores, query, seed, quota), 0.25),
                new Turn(Method.BMC, new BoundedModelCheck(scores, query, quota), 1),
                new Turn(Method.INDUCTION, new Induction(scores, query, quota), 0.5),
                new Turn(Method.PDR, new PdrEngine(scores, query, quota), 1),
                new Turn(Method.EXPLICIT, explicit, 2))
            .filter(turn -> methods.contains(turn.method))
            .toList();
    boolean canGoOn = true;
    for (double slice = FIRST_SLICE; canGoOn; ) {
      canGoOn = false;
      for (Turn turn : turns) {
        if (query.isSettled() || !quota.remains()) {
          return;
        }
        canGoOn |= turn.engine.run((long) (turn.slices * slice));
      }
      slice = Math.max(FIRST_SLICE, Math.min(2 * slice, quota.expectedWork(1) / SLICES_PER_ROUND));
    }
  }
}
