package dev.gatesmith.api;

import dev.gatesmith.approx.estimation.Sample;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.search.optimize.Objective;
import dev.gatesmith.search.optimize.OptimizationFlow;
import dev.gatesmith.search.optimize.Optimizer;
import dev.gatesmith.search.optimize.OptimizerEffort;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.xag.XagCost;
import dev.gatesmith.search.xag.XagOptimizer;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** Runs the {@link OptimizationFlow}, and converts between its types and those of the API. */
record Optimization(
    Circuit circuit,
    Check check,
    Map<Engine, Integer> savedGates,
    List<Sample> history,
    List<AndFigures> front)
    implements OptimizeResult {
  static OptimizeResult of(Circuit circuit, OptimizeOptions options, RunOptions run) {
    if (options.objective().hasFreeXors()) {
      return withFreeXors(circuit, options, run);
    }
    Budget budget = run.startBudget();
    Aig source = circuit.design().logic();
    var history = new SizeHistory(source.gateCount());
    var flow = new OptimizationFlow(source, settings(options, run), run.isProofRequired(), budget);
    run.report(0, source.gateCount() + " gates");
    Optimizer.Listener listener =
        (gates, done) -> {
          history.note(gates);
          run.report(done, gates + " gates");
        };
    Recipe recipe = options.recipe();
    Optimizer.Result found = recipe == null ? flow.search(listener) : flow.replay(recipe, listener);
    List<Sample> samples = history.endingAt(found.graph().gateCount());
    requireDepth(circuit, found.graph().depth(), options.maxDepth());
    run.report(1, found.graph().gateCount() + " gates, checking");
    Check check = Checked.of(flow.check(found.graph()), circuit.source() + ": the result", run);
    var saved = new EnumMap<Engine, Integer>(Engine.class);
    for (Engine engine : Engine.values()) {
      Integer gates = found.saved().get(engine(engine));
      if (gates != null) {
        saved.put(engine, gates);
      }
    }
    return new Optimization(
        circuit.withLogic(found.graph()),
        check,
        Collections.unmodifiableMap(saved),
        samples,
        List.of());
  }

  private static OptimizeResult withFreeXors(
      Circuit circuit, OptimizeOptions options, RunOptions run) {
    Optimizer.Options settings = settings(options, run);
    var flow =
        new OptimizationFlow(
            circuit.design().logic(), settings, run.isProofRequired(), run.startBudget());
    Xag source = Xag.of(flow.source());
    var history = new SizeHistory(source.andCount());
    var cost =
        new XagCost(options.objective() == OptimizeOptions.Objective.FHE, options.maxDepth());
    run.report(0, source.andCount() + " ANDs");
    XagOptimizer.Result found =
        XagOptimizer.optimize(
            source,
            new XagOptimizer.Options(
                cost, settings.effort(), options.traces(), run.seed(), run.workers()),
            flow.searchBudget(),
            (graph, done) -> {
              history.note(graph.andCount());
              run.report(done, graph.andCount() + " ANDs at depth " + graph.andDepth());
            });
    Xag best = found.best();
    List<Sample> samples = history.endingAt(best.andCount());
    requireDepth(circuit, best.andDepth(), options.maxDepth());
    run.report(1, best.andCount() + " ANDs, checking");
    Aig logic = best.toAig();
    return new Optimization(
        circuit.withLogic(logic, true),
        Checked.of(flow.check(logic), circuit.source() + ": the result", run),
        Map.of(Engine.PASSES, source.andCount() - best.andCount()),
        samples,
        found.front().stream().map(XagFigures::of).toList());
  }

  private static Optimizer.Options settings(OptimizeOptions options, RunOptions run) {
    var engines = EnumSet.noneOf(OptimizerEngine.class);
    options.engines().forEach(engine -> engines.add(engine(engine)));
    OptimizerEffort effort =
        switch (options.effort()) {
          case FAST -> OptimizerEffort.FAST;
          case DEFAULT -> OptimizerEffort.DEFAULT;
          case MAX -> OptimizerEffort.MAX;
        };
    Objective objective =
        switch (options.objective()) {
          case SIZE, FHE, ANDS -> Objective.SIZE;
          case DEPTH -> Objective.DEPTH;
        };
    return new Optimizer.Options(
        effort,
        engines,
        run.seed(),
        run.workers(),
        options.usesModel() ? Model.policyOf(options.model()) : null,
        objective,
        options.maxDepth());
  }

  static OptimizerEngine engine(Engine engine) {
    return switch (engine) {
      case PASSES -> OptimizerEngine.PASSES;
      case REWIRE -> OptimizerEngine.REWIRE;
      case TRANSFORMER -> OptimizerEngine.TRANSFORMER;
      case EGRAPH -> OptimizerEngine.EGRAPH;
    };
  }

  private static void requireDepth(Circuit circuit, int depth, int maxDepth) {
    if (depth > maxDepth) {
      throw new GatesmithException(
          GatesmithException.Kind.UNDECIDED,
          "%s: found no circuit of depth %s or less; the least was %s"
              .formatted(circuit.source(), maxDepth, depth),
          null);
    }
  }
}
