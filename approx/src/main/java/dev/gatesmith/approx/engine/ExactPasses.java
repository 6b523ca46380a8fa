package dev.gatesmith.approx.engine;

import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.optimize.Objective;
import dev.gatesmith.search.optimize.Optimizer;
import dev.gatesmith.search.optimize.OptimizerEffort;
import java.util.EnumSet;
import java.util.SplittableRandom;

/** Exact optimization within a depth. */
public record ExactPasses(int maxDepth) {
  private static final long WORK_PER_GATE = 60_000;
  private static final long LEAST_WORK = 1_000_000;

  /** Of one round, in nanoseconds, roughly. */
  public static long workOf(Aig graph) {
    return LEAST_WORK + WORK_PER_GATE * graph.gateCount();
  }

  /**
   * Runs the exact optimizer without its model, on all threads, and until the deadline if there is
   * one.
   */
  public Aig optimize(
      Aig graph, SearchOptions options, long seed, Budget budget, Runnable heartbeat) {
    if (!options.engines().contains(Engine.PASSES) || !budget.remains()) {
      return graph;
    }
    var engines =
        EnumSet.complementOf(EnumSet.of(dev.gatesmith.search.optimize.OptimizerEngine.TRANSFORMER));
    OptimizerEffort effort =
        budget.hasDeadline() || options.effort() >= 1
            ? OptimizerEffort.DEFAULT
            : OptimizerEffort.FAST;
    var settings =
        new Optimizer.Options(
            effort, engines, seed, options.workers(), null, Objective.SIZE, maxDepth);
    return Optimizer.optimize(graph, settings, budget, (gates, done) -> heartbeat.run()).graph();
  }

  /** Runs a short script, which gives annealing a different structure to continue from. */
  public Aig round(Aig graph, SplittableRandom random, Budget budget) {
    long seed = random.nextLong();
    Recipe script = random.nextBoolean() ? Recipes.round(seed, true) : Recipes.restructure(seed);
    return script.within(DepthLimit.atMost(maxDepth)).apply(graph, budget);
  }
}
