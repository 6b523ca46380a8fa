package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.passes.decompose.Decomposition;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.passes.rewire.RewiringWalk;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The built-in {@link WindowProposer}s. */
final class Proposers {
  private Proposers() {}

  /** The window's own structure, and what the local passes make of it. It may have any width. */
  record Passes(Limits limits) implements WindowProposer {
    private static final long WORK_PER_GATE = 40 * Work.MICROSECOND;

    @Override
    public OptimizerEngine engine() {
      return OptimizerEngine.PASSES;
    }

    @Override
    public Proposals propose(Problem problem, long seed, Budget budget) {
      Aig logic = problem.logic();
      Recipe recipe = seed % 2 == 0 ? Recipes.tidy(seed) : Recipes.restructure(seed);
      return new Proposals(
          List.of(logic, recipe.apply(logic, budget)), WORK_PER_GATE * logic.gateCount());
    }
  }

  /** A fresh decomposition of the window's truth tables. */
  record Decompositions(Limits limits) implements WindowProposer {
    private static final long WORK_PER_GATE = 100 * Work.MICROSECOND;

    @Override
    public OptimizerEngine engine() {
      return OptimizerEngine.PASSES;
    }

    @Override
    public Proposals propose(Problem problem, long seed, Budget budget) {
      Aig logic = problem.logic();
      Optional<Aig> fresh =
          Decomposition.suits(logic) ? Decomposition.of(logic, seed, budget) : Optional.empty();
      return new Proposals(fresh.stream().toList(), WORK_PER_GATE * logic.gateCount());
    }
  }

  /** The ends of a few short rewiring walks, each from the last. */
  record Walks(Limits limits) implements WindowProposer {
    private static final int WALKS = 3;
    private static final int STEPS_PER_GATE = 6;
    private static final long WORK_PER_STEP_AND_NODE = 40;

    @Override
    public OptimizerEngine engine() {
      return OptimizerEngine.REWIRE;
    }

    @Override
    public Proposals propose(Problem problem, long seed, Budget budget) {
      var ends = new ArrayList<Aig>();
      Aig graph = problem.logic();
      long work = 0;
      for (int walk = 0; walk < WALKS; walk++) {
        long steps = (long) STEPS_PER_GATE * graph.gateCount();
        work += WORK_PER_STEP_AND_NODE * steps * graph.nodeCount();
        var options = new RewiringWalk.Options(steps, seed + walk, true);
        graph = RewiringWalk.shrink(Specification.exact(graph), options, budget);
        ends.add(graph);
      }
      return new Proposals(ends, work);
    }
  }
}
