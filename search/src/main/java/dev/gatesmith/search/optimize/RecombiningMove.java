package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.passes.recombine.Recombination;
import dev.gatesmith.search.optimize.Move.Outcome;
import java.util.List;
import java.util.function.LongFunction;

/**
 * Makes variants of the whole graph by a random recipe, one on each thread, and keeps the regions
 * in which they are no larger.
 *
 * @param workPerGate of one variant and its recombination
 */
record RecombiningMove(LongFunction<Recipe> recipes, long workPerGate, Workers workers)
    implements Move {
  /** Fixed, so that the result does not depend on the threads. */
  private static final int VARIANTS = 2;

  /** A larger graph is better served by {@link PassMove}, which partitions it. */
  private static final int MAX_GATES = 60_000;

  static boolean suits(Aig graph) {
    return graph.gateCount() <= MAX_GATES;
  }

  static Move annealing(Workers workers) {
    return new RecombiningMove(Recipes::anneal, 65 * Work.MICROSECOND, workers);
  }

  static Move perturbing(Workers workers) {
    return new RecombiningMove(Recipes::perturb, 65 * Work.MICROSECOND, workers);
  }

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.PASSES;
  }

  /** One application is long, so the shorter moves take their gains first. */
  @Override
  public long firstTurn(Aig graph) {
    return workPerGate * graph.gateCount();
  }

  @Override
  public Outcome apply(Aig graph, DepthLimit limit, long seed, Budget budget) {
    List<Aig> children =
        workers.map(
            VARIANTS,
            i -> {
              Recipe recipe = recipes.apply(TruthTables.mix(seed, i)).within(limit);
              return Recombination.of(graph, recipe.applyUnchecked(graph, budget), limit, budget);
            });
    Aig result = children.get(0);
    for (Aig child : children.subList(1, VARIANTS)) {
      result = Recombination.of(result, child, limit, budget);
    }
    return new Outcome(result, VARIANTS * workPerGate * graph.gateCount());
  }
}
