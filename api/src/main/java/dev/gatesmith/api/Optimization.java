package dev.gatesmith.api;

import dev.gatesmith.approx.estimation.Sample;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.optimize.Objective;
import dev.gatesmith.search.optimize.OptimizationFlow;
import dev.gatesmith.search.optimize.Optimizer;
import dev.gatesmith.search.optimize.OptimizerEffort;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** Runs the {@link OptimizationFlow}, and converts between its types and those of the API. */
record Optimization(
    Circuit circuit, Check check, Map<Engine, Integer> savedGates, List<Sample> history)
    implements OptimizeResult {
  static OptimizeResult of(Circuit circuit, OptimizeOptions options, RunOptions run) {
    Budget budget = run.startBudget();
    Aig source = circuit.design().logic();
    var history = new SizeHistory(source.gateCount());
    var flow = new OptimizationFlow(source, settings(options, run), run.isProofRequired(), budget);
    run.report(0, source.gateCount() + " gates");
    Optimizer.Result found =
        flow.search(
            (gates, done) -> {
              history.note(gates);
              run.report(done, gates + " gates");
            });
    List<Sample> samples = history.endingAt(found.graph().gateCount());
    requireDepth(circuit, found.graph(), options.maxDepth());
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
        circuit.withLogic(found.graph()), check, Collections.unmodifiableMap(saved), samples);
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
          case SIZE -> Objective.SIZE;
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
    };
  }

  private static void requireDepth(Circuit circuit, Aig result, int maxDepth) {
    int depth = result.depth();
    if (depth > maxDepth) {
      throw new GatesmithException(
          GatesmithException.Kind.UNDECIDED,
          "%s: found no circuit of depth %s or less; the least was %s"
              .formatted(circuit.source(), maxDepth, depth),
          null);
    }
  }
}
