package dev.gatesmith.search.mapping.structure;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.passes.depth.SopBalance;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.ArrayList;
import java.util.List;

/**
 * Ever shallower structures of one circuit, each made from the last by SOP balancing and area
 * recovery, and built only when asked for. Each is proved equal to the last, which is much quicker
 * than proving it equal to the source.
 */
public final class ShallowStructures {
  /** Each step aims at this share of the depth. A bolder one would skip the best trade. */
  private static final double DEPTH_SHARE = 0.55;

  private static final int MAX_STEPS = 24;
  private static final int CONFLICTS = 100_000;
  private static final int CONFLICTS_PER_GATE = 2;

  private final PortLevels levels;
  private final int patience;
  private final Budget budget;
  private final Workers workers;
  private final List<Aig> structures = new ArrayList<>();
  private int failures;

  /**
   * The first structure is the source after the given recipes.
   *
   * @param patience how many steps may save no level
   */
  public ShallowStructures(
      Aig source,
      List<Recipe> recipes,
      PortLevels levels,
      int patience,
      Budget budget,
      Workers workers) {
    this.levels = levels;
    this.patience = patience;
    this.budget = budget;
    this.workers = workers;
    Aig first = source;
    for (Recipe recipe : recipes) {
      Aig smaller = recipe.splitAmong(workers).apply(first, budget);
      first = isProved(first, smaller) ? smaller : first;
    }
    structures.add(first);
  }

  /** Whether there is a structure with this index; it is built if need be. */
  public boolean has(int index) {
    while (index >= structures.size()
        && failures < patience
        && structures.size() <= MAX_STEPS
        && budget.remains()) {
      step();
    }
    return index < structures.size();
  }

  public Aig get(int index) {
    return structures.get(index);
  }

  private void step() {
    Aig last = structures.get(structures.size() - 1);
    int seed = structures.size();
    int depth = levels.depth(last);
    int goal = (int) (DEPTH_SHARE * depth);
    Aig balanced =
        SopBalance.toward(last, levels.limit(goal), SopBalance.Options.quick(seed), budget);
    Aig next =
        Recipes.tidy(seed)
            .within(levels.limit(Math.max(goal, levels.depth(balanced) - 1)))
            .splitAmong(workers)
            .apply(balanced, budget);
    if (isProved(last, next)) {
      structures.add(next);
      failures += levels.depth(next) < depth ? 0 : 1;
    } else {
      failures = patience;
    }
  }

  /** A structure without a proof is not used. One that differs is a fault in a pass. */
  private boolean isProved(Aig before, Aig after) {
    long conflicts = CONFLICTS + (long) CONFLICTS_PER_GATE * before.gateCount();
    Verdict verdict =
        Equivalence.check(before, after, Equivalence.Options.withConflicts(conflicts), budget);
    if (verdict instanceof Verdict.Different) {
      throw new IllegalStateException("restructuring changed the circuit's function");
    }
    return verdict instanceof Verdict.Proved;
  }
}
