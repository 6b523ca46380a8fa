package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.passes.depth.SopBalance;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.List;
import java.util.Optional;

/** Turns the whole netlist back into gates, restructures them, and maps old and new as choices. */
record Remapping(CostModel model, boolean seeksDelay) implements NetlistMove {
  private static final long WORK_PER_PIN = 200 * Work.MICROSECOND;

  /** The share of the levels that SOP balancing is asked to keep. */
  private static final double DEPTH_SHARE = 0.8;

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.PASSES;
  }

  @Override
  public long leastWork(PricedNetlist from) {
    return WORK_PER_PIN
        * from.netlist().gates().stream().mapToLong(gate -> gate.fanins().length).sum();
  }

  @Override
  public Outcome apply(PricedNetlist from, long seed, Budget budget) {
    Aig logic = model.logic(from.netlist());
    List<Aig> structures =
        seeksDelay ? shallower(logic, seed, budget) : smaller(logic, seed, budget);
    Optional<GateNetlist> mapped =
        budget.remains()
            ? model.map(structures, seeksDelay ? 0 : from.delay(), seed, budget)
            : Optional.empty();
    return new Outcome(mapped.orElse(from.netlist()), leastWork(from));
  }

  private static List<Aig> smaller(Aig logic, long seed, Budget budget) {
    Aig tidy = Recipes.tidy(seed).apply(logic, budget);
    Recipe recipe = seed % 2 == 0 ? Recipes.restructure(seed) : Recipes.round(seed, false);
    return List.of(logic, tidy, recipe.apply(tidy, budget));
  }

  private static List<Aig> shallower(Aig logic, long seed, Budget budget) {
    Aig fast = Recipes.fast().apply(logic, budget);
    DepthLimit goal = DepthLimit.atMost((int) (DEPTH_SHARE * fast.depth()));
    Aig balanced = SopBalance.toward(fast, goal, SopBalance.Options.quick(seed), budget);
    Aig tidy = Recipes.tidy(seed).within(DepthLimit.SOURCE).apply(balanced, budget);
    return List.of(logic, tidy, fast);
  }
}
