package dev.gatesmith.api;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.mapping.cost.ResynthesisFlow;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.PricedNetlist;
import dev.gatesmith.search.resynthesis.Resynthesis;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;

/** Sets up a {@link ResynthesisFlow}, and converts its credits to the types of the API. */
record Resynthesizing(Map<Engine, Double> area, Map<Engine, Double> delay) implements MapSavings {
  /** Only a resynthesis that was asked for uses up a time limit; the greatest effort's is cut. */
  static ResynthesisFlow flow(MapOptions options, RunOptions run, Budget budget) {
    ResynthesisOptions given =
        options.resynthesis == null ? ResynthesisOptions.defaults() : options.resynthesis;
    var engines = EnumSet.noneOf(OptimizerEngine.class);
    given.engines.forEach(engine -> engines.add(Optimization.engine(engine)));
    return new ResynthesisFlow(
        new Resynthesis.Options(
            engines,
            given.usesModel() ? Model.mappingPolicyOf(given.model) : null,
            run.seed(),
            run.workers()),
        options.resynthesis == null
            ? Budget.unlimited().cancelledBy(() -> !budget.remains())
            : budget,
        (best, done) -> run.report(done, describe(best, options.library == null)));
  }

  static MapSavings of(ResynthesisFlow.Result result) {
    return new Resynthesizing(byEngine(result.savedArea()), byEngine(result.savedDelay()));
  }

  private static String describe(PricedNetlist best, boolean isLuts) {
    String format = isLuts ? "%.0f LUTs, depth %.0f" : "area %.2f, delay %.2f";
    return String.format(Locale.ROOT, format, best.area(), best.delay());
  }

  private static Map<Engine, Double> byEngine(Map<OptimizerEngine, Double> saved) {
    var amounts = new EnumMap<Engine, Double>(Engine.class);
    for (Engine engine : Engine.values()) {
      Double amount = saved.get(Optimization.engine(engine));
      if (amount != null) {
        amounts.put(engine, amount);
      }
    }
    return Collections.unmodifiableMap(amounts);
  }
}
