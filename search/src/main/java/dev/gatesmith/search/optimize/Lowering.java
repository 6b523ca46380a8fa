package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.Script;
import dev.gatesmith.passes.Scripts;
import dev.gatesmith.passes.depth.SopBalance;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Takes levels off a circuit at a cost in gates. Sum-of-products balancing does so until it stalls.
 * Then a tactic stirs the structure, with no late path allowed to grow, and it tries again.
 *
 * @param progress hears of the best graph's gates before each try
 */
record Lowering(List<Tactic> tactics, Optimizer.Options options, IntConsumer progress) {
  private static final int TIDYING_WORK_PER_GATE = 14;
  private static final int WORK_PER_CUT = 2;

  /** The cuts for each gate once few have failed, within a bound on those of the whole graph. */
  private static final int MANY_CUTS = 24;

  private static final int MAX_CUTS_IN_ALL = 1_000_000;

  private static final int LARGE = 8000;

  /** While levels fall, a large graph is tidied less often, or its time would end too soon. */
  private static final int LARGE_BALANCINGS_IN_A_ROW = 4;

  /** Every so many failures, all paths are hurried, and not only the longest. */
  private static final int FAILURES_PER_KICK = 3;

  /** Failures after which the search goes back to its best graph. */
  private static final int FAILURES_PER_RETURN = 12;

  static boolean isLarge(Aig graph) {
    return graph.gateCount() > LARGE;
  }

  /** Stops at the goal, or after so many tries in a row that saved no level. */
  Attempt run(Attempt start, int goal, int patience, Quota quota) {
    Attempt best = start;
    Attempt detour = best.branch();
    int failures = 0;
    while (best.bestDepth() > Math.max(goal, 1) && failures < patience && quota.remains()) {
      progress.accept(best.best().gateCount());
      if (options.uses(Engine.PASSES)) {
        balance(detour, goal, failures, quota);
      }
      if (detour.graph().depth() >= best.bestDepth() && !tactics.isEmpty()) {
        Tactic tactic = tactics.get(Math.floorMod(detour.nextSeed(), tactics.size()));
        detour.play(tactic, DepthLimit.atMost(best.bestDepth() - 1), quota);
      }
      if (detour.isShallowerThan(best)) {
        failures = detour.bestDepth() < best.bestDepth() ? 0 : failures + 1;
        best = detour.branch();
      } else if (++failures % FAILURES_PER_RETURN == 0) {
        detour = best.branch();
      }
    }
    return best;
  }

  private void balance(Attempt attempt, int goal, int failures, Quota quota) {
    Budget budget = quota.budget();
    long seed = attempt.nextSeed();
    Aig graph = attempt.graph();
    boolean kick = (failures + 1) % FAILURES_PER_KICK == 0;
    var breadth = new SopBalance.Options(cutsAfter(failures, graph), seed);
    Aig balanced = graph;
    int inARow = failures == 0 && isLarge(graph) ? LARGE_BALANCINGS_IN_A_ROW : 1;
    for (int i = 0; i < inARow; i++) {
      int before = balanced.depth();
      quota.spend((long) WORK_PER_CUT * breadth.maxCuts() * balanced.nodeCount());
      balanced =
          kick
              ? SopBalance.earliest(balanced, breadth, budget)
              : SopBalance.toward(balanced, DepthLimit.atMost(goal), breadth, budget);
      if (balanced.depth() <= goal || balanced.depth() == before) {
        break;
      }
    }
    quota.spend((long) TIDYING_WORK_PER_GATE * graph.nodeCount());
    var limit = DepthLimit.atMost(kick ? 0 : Math.max(goal, balanced.depth() - 1));
    Script tidy = Scripts.tidy(seed).within(limit).splitAmong(options.workers());
    attempt.switchTo(Engine.PASSES, tidy.apply(balanced, budget));
  }

  private static int cutsAfter(int failures, Aig graph) {
    int affordable = Math.min(MANY_CUTS, MAX_CUTS_IN_ALL / graph.nodeCount());
    return Math.max(SopBalance.Options.FEW_CUTS, failures == 0 ? 0 : affordable);
  }
}
