package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;

/** One {@link Recipes#round}. Its zero-gain replacements keep changing the structure. */
record PassMove(Workers workers) implements Move {
  private static final long WORK_PER_GATE = 50 * Work.MICROSECOND;

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.PASSES;
  }

  /** Restructuring seldom meets a tight depth limit, so under a limit half of the seeds skip it. */
  @Override
  public Outcome apply(Aig graph, DepthLimit limit, long seed, Budget budget) {
    Recipe round = Recipes.round(seed, limit.isBinding() && seed % 2 == 0);
    return new Outcome(
        round.within(limit).splitAmong(workers).apply(graph, budget),
        WORK_PER_GATE * graph.gateCount());
  }
}
