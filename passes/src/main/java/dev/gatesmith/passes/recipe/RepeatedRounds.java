package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.Pass;

/** Repeats {@link Recipes#round} with the seeds 1, 2 and so on, until a round saves little. */
record RepeatedRounds(int maxRounds, DepthLimit limit) implements Pass {
  /** A round that leaves at least this share of the gates is the last. */
  private static final double STALLED = 0.99;

  @Override
  public Aig apply(Aig source, Budget budget) {
    Aig graph = source;
    for (int seed = 1; seed <= maxRounds; seed++) {
      int before = graph.gateCount();
      graph = Recipes.round(seed, false).within(limit).apply(graph, budget);
      if (graph.gateCount() >= STALLED * before) {
        break;
      }
    }
    return graph;
  }
}
