package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.passes.depth.SopBalance;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Reduces depth at a cost in gates, by iterated local search. SOP balancing and area recovery
 * alternate until no level is saved. Then a randomly chosen move perturbs the graph without
 * lengthening a critical path, and balancing is tried again.
 *
 * @param progress receives the best graph's gate count before each iteration
 */
record DepthReduction(List<Move> moves, Optimizer.Options options, IntConsumer progress) {
  private static final long RECOVERY_WORK_PER_GATE = 14 * Work.MICROSECOND;
  private static final long WORK_PER_CUT = 2 * Work.MICROSECOND;

  /**
   * The cuts kept for each gate after a failed iteration, as far as {@link #MAX_CUTS_IN_ALL}
   * allows.
   */
  private static final int MANY_CUTS = 24;

  private static final int MAX_CUTS_IN_ALL = 1_000_000;

  private static final int LARGE = 8000;

  /**
   * While its depth keeps falling, a large graph is balanced this many times for each area
   * recovery, which would otherwise use most of the time.
   */
  private static final int LARGE_BALANCINGS_IN_A_ROW = 4;

  /**
   * Once in this many failures, every path is made as short as possible, and not only the critical
   * ones.
   */
  private static final int FAILURES_PER_FULL_BALANCING = 3;

  /** Failures after which the search goes back to its best graph. */
  private static final int FAILURES_PER_RETURN = 12;

  static boolean isLarge(Aig graph) {
    return graph.gateCount() > LARGE;
  }

  /**
   * Stops at the depth {@code goal}, or after {@code patience} consecutive iterations that saved no
   * level.
   */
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
      if (current.isBetterThan(best)) {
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
      quota.spend(WORK_PER_CUT * breadth.maxCuts() * balanced.nodeCount());
      balanced =
          allPaths
              ? SopBalance.earliest(balanced, breadth, budget)
              : SopBalance.toward(balanced, DepthLimit.atMost(goal), breadth, budget);
      if (balanced.depth() <= goal || balanced.depth() == before) {
        break;
      }
    }
    quota.spend(RECOVERY_WORK_PER_GATE * graph.nodeCount());
    var limit = DepthLimit.atMost(allPaths ? 0 : Math.max(goal, balanced.depth() - 1));
    Recipe tidy = Recipes.tidy(seed).within(limit).splitAmong(options.workers());
    state.switchTo(OptimizerEngine.PASSES, tidy.apply(balanced, budget));
  }

  private static int cutsAfter(int failures, Aig graph) {
    int affordable = Math.min(MANY_CUTS, MAX_CUTS_IN_ALL / graph.nodeCount());
    return Math.max(SopBalance.Options.FEW_CUTS, failures == 0 ? 0 : affordable);
  }
}
