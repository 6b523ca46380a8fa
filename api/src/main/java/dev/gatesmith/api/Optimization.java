package dev.gatesmith.api;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.optimize.Objective;
import dev.gatesmith.search.optimize.Optimizer;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** Shares one budget between the search and the check of its whole result. */
record Optimization(
    Circuit circuit, Check check, Map<Engine, Integer> savedGates, List<Sample> history)
    implements OptimizeResult {
  /** Up to this many inputs, simulating every pattern is a proof that takes next to no time. */
  private static final int FEW_INPUTS = 16;

  private static final double SEARCH_SHARE_WITH_FEW_INPUTS = 0.97;
  private static final double SEARCH_SHARE = 0.88;
  private static final double SEARCH_SHARE_WITH_REQUIRED_PROOF = 0.6;

  /** At worst the fast effort's proof takes a few times as long as its passes, or the default's. */
  private static final long FAST_CONFLICTS = 50_000;

  private static final long FAST_CONFLICTS_PER_GATE = 10;

  static OptimizeResult of(Circuit circuit, OptimizeOptions options, RunOptions run) {
    Budget budget = run.startBudget();
    Aig source = circuit.design().logic();
    var history = new SizeHistory(source.gateCount());
    Optimizer.Result found =
        search(source, options, run, budget.share(searchShare(source, run)), history);
    List<Sample> samples = history.endingAt(found.graph().gateCount());
    requireDepth(circuit, found.graph(), options.maxDepth());
    run.report(1, found.graph().gateCount() + " gates, checking");
    String subject = circuit.source() + ": the result";
    long conflicts = conflicts(source, options.effort(), budget);
    Check check = Checked.against(source, found.graph(), subject, conflicts, run, budget);
    var saved = new EnumMap<Engine, Integer>(Engine.class);
    found.saved().forEach((engine, gates) -> saved.put(Engine.valueOf(engine.name()), gates));
    return new Optimization(
        circuit.withLogic(found.graph()), check, Collections.unmodifiableMap(saved), samples);
  }

  private static Optimizer.Result search(
      Aig source, OptimizeOptions options, RunOptions run, Budget budget, SizeHistory history) {
    var engines = EnumSet.noneOf(dev.gatesmith.search.optimize.OptimizerEngine.class);
    for (Engine engine : options.engines()) {
      engines.add(dev.gatesmith.search.optimize.OptimizerEngine.valueOf(engine.name()));
    }
    var settings =
        new Optimizer.Options(
            dev.gatesmith.search.optimize.OptimizerEffort.valueOf(options.effort().name()),
            engines,
            run.seed(),
            run.workers(),
            options.usesModel() ? Model.policyOf(options.model()) : null,
            Objective.valueOf(options.objective().name()),
            options.maxDepth());
    double seconds = budget.secondsLeft();
    boolean isTimed = budget.hasDeadline() && seconds > 0;
    run.report(0, source.gateCount() + " gates");
    return Optimizer.optimize(
        source,
        settings,
        budget,
        (gates, done) -> {
          history.note(gates);
          run.report(isTimed ? 1 - budget.secondsLeft() / seconds : done, gates + " gates");
        });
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

  private static double searchShare(Aig source, RunOptions run) {
    if (source.inputCount() <= FEW_INPUTS) {
      return SEARCH_SHARE_WITH_FEW_INPUTS;
    }
    return run.isProofRequired() ? SEARCH_SHARE_WITH_REQUIRED_PROOF : SEARCH_SHARE;
  }

  private static long conflicts(Aig source, Effort effort, Budget budget) {
    return switch (effort) {
      case FAST ->
          Math.min(
              Checked.USUAL_CONFLICTS,
              FAST_CONFLICTS + FAST_CONFLICTS_PER_GATE * source.gateCount());
      case DEFAULT -> budget.hasDeadline() ? Long.MAX_VALUE : Checked.USUAL_CONFLICTS;
      case MAX -> budget.hasDeadline() ? Long.MAX_VALUE : 10 * Checked.USUAL_CONFLICTS;
    };
  }
}
