package dev.gatesmith.search.resynthesis;

import dev.gatesmith.search.GainLedger;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.Comparator;
import java.util.Map;

/** A netlist, with the area and the delay that each engine saved on the way to it. */
record Entrant(
    PricedNetlist priced, GainLedger<OptimizerEngine> area, GainLedger<OptimizerEngine> delay) {
  static final Comparator<Entrant> CHEAPEST_FIRST =
      Comparator.comparingDouble(entrant -> entrant.priced.cost());

  static Entrant startingAt(PricedNetlist start) {
    return new Entrant(
        start,
        GainLedger.startingAt(OptimizerEngine.class, start.area()),
        GainLedger.startingAt(OptimizerEngine.class, start.delay()));
  }

  /** An engine that trades area for delay, or delay for area, is charged for what it gives up. */
  Entrant then(OptimizerEngine engine, PricedNetlist next) {
    return then(Map.of(engine, 1.0), next);
  }

  Entrant then(Map<OptimizerEngine, Double> shares, PricedNetlist next) {
    return new Entrant(next, area.settle(shares, next.area()), delay.settle(shares, next.delay()));
  }
}
