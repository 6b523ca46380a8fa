package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.decompose.Decomposition;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.optimize.Move.Outcome;
import dev.gatesmith.search.optimize.WindowMove.Problem;
import java.util.List;

/** Builds each problem anew from its truth tables, and keeps the result if it is smaller. */
record DecompositionSolver(Workers workers) implements WindowMove.Solver {
  private static final long WORK_PER_GATE = 100 * Work.MICROSECOND;

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.PASSES;
  }

  @Override
  public List<Outcome> solve(List<Problem> problems, long seed, Budget budget) {
    return workers.map(
        problems.size(),
        i -> decompose(problems.get(i).specification().graph(), TruthTables.mix(seed, i), budget));
  }

  private static Outcome decompose(Aig graph, long seed, Budget budget) {
    Aig result =
        Decomposition.of(graph, seed, budget)
            .map(start -> Recipes.tidy(seed).apply(start, budget))
            .map(start -> Recipes.restructure(seed).apply(start, budget))
            .filter(each -> each.gateCount() < graph.gateCount())
            .orElse(graph);
    return new Outcome(result, WORK_PER_GATE * graph.gateCount());
  }
}
