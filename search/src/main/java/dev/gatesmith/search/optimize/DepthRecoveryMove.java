package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.passes.recipe.Recipes;

/**
 * Balances the critical paths, and keeps the result if the passes recover the gates that this
 * added.
 */
record DepthRecoveryMove(Workers workers) implements Move {
  private static final long WORK_PER_GATE = 40 * Work.MICROSECOND;

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.PASSES;
  }

  @Override
  public Outcome apply(Aig graph, DepthLimit limit, long seed, Budget budget) {
    return new Outcome(
        Recipes.shorten(seed).within(limit).splitAmong(workers).apply(graph, budget),
        WORK_PER_GATE * graph.gateCount());
  }
}
