package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.passes.depth.SopBalance;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Takes levels off a circuit at a cost in gates. Sum-of-products balancing does so until it stalls.
 * Then a move stirs the structure, with no late path allowed to grow, and it tries again.
 *
 * @param progress hears of the best graph's gates before each try
 */
record DepthReduction(List<Move> moves, Optimizer.Options options, IntConsumer progress) {
  private static final int RECOVERY_WORK_PER_GATE = 14;
  private static final int WORK_PER_CUT = 2;

  /** The cuts for each gate once few have failed, within a bound on those of the whole graph. */
  private static final int MANY_CUTS = 24;

  private static final int MAX_CUTS_IN_ALL = 1_000_000;

  private static final int LARGE = 8000;

  /** While levels fall, a large graph is tidied less often, or its time would end too soon. */
  private static final int LARGE_BALANCINGS_IN_A_ROW = 4;

  /** Every so many failures, all paths are hurried, and not only the longest. */
  private static final int FAILURES_PER_FULL_BALANCING = 3;

  /** Failures after which the search goes back to its best graph. */
  private static final int FAILURES_PER_RETURN = 12;

  static boolean isLarge(Aig graph) {
    return graph.gateCount() > LARGE;
  }

  /** Stops at the goal, or after so many tries in a row that saved no level. */
  SearchState run(SearchState start, int goal, int patience, WorkQuota quota) {
    SearchState best = start;
    SearchState current = best.branch();
    int failures = 0;
    while (best.bestDepth() > Math.max(goal, 1) && failures < patience && quota.remains()) {
      progress.accept(best.best().gateCount());
      if (options.uses(OptimizerEngine.PASSES)) {
        balance(current, goal, failures, quota);
      }
      if (current.graph().depth() >= best.bestDepth() && !moves.isEmpty()) {
        Move move = moves.get(Math.floorMod(current.nextSeed(), moves.size()));
        current.apply(move, DepthLimit.atMost(best.bestDepth() - 1), quota);
      }
      if (current.isShallowerThan(best)) {
        failures = current.bestDepth() < best.bestDepth() ? 0 : failures + 1;
        best = current.branch();
      } else if (++failures % FAILURES_PER_RETURN == 0) {
        current = best.branch();
      }
    }
    return best;
  }

  private void balance(SearchState state, int goal, int failures, WorkQuota quota) {
    Budget budget = quota.budget();
    long seed = state.nextSeed();
    Aig graph = state.graph();
    boolean allPaths = (failures + 1) % FAILURES_PER_FULL_BALANCING == 0;
    var breadth = new SopBalance.Options(cutsAfter(failures, graph), seed);
    Aig balanced = graph;
    int inARow = failures == 0 && isLarge(graph) ? LARGE_BALANCINGS_IN_A_ROW : 1;
    for (int i = 0; i < inARow; i++) {
      int before = balanced.depth();
      quota.spend((long) WORK_PER_CUT * breadth.maxCuts() * balanced.nodeCount());
      balanced =
          allPaths
              ? SopBalance.earliest(balanced, breadth, budget)
              : SopBalance.toward(balanced, DepthLimit.atMost(goal), breadth, budget);
      if (balanced.depth() <= goal || balanced.depth() == before) {
        break;
      }
    }
    quota.spend((long) RECOVERY_WORK_PER_GATE * graph.nodeCount());
    var limit = DepthLimit.atMost(allPaths ? 0 : Math.max(goal, balanced.depth() - 1));
    Recipe tidy = Recipes.tidy(seed).within(limit).splitAmong(options.workers());
    state.switchTo(OptimizerEngine.PASSES, tidy.apply(balanced, budget));
  }

  private static int cutsAfter(int failures, Aig graph) {
    int affordable = Math.min(MANY_CUTS, MAX_CUTS_IN_ALL / graph.nodeCount());
    return Math.max(SopBalance.Options.FEW_CUTS, failures == 0 ? 0 : affordable);
  }
}
