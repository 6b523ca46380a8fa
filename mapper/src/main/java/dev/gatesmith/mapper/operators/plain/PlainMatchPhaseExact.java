package dev.gatesmith.mapper.operators.plain;

import dev.gatesmith.mapper.operators.ExactCandidates;
import dev.gatesmith.mapper.operators.MatchPhaseExact;

/**
 * Minimizes exact area among the candidates that meet the required time. Ties go to the earliest
 * arrival.
 */
public final class PlainMatchPhaseExact implements MatchPhaseExact {
  // EVOLVE-BLOCK-START
  @Override
  public int choose(ExactCandidates candidates) {
    double delayWeight = 0.0001;
    int best = 0;
    double bestLateness = Double.POSITIVE_INFINITY;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.count(); i++) {
      double arrival = candidates.arrival(i);
      double lateness = Math.max(0.0, arrival - candidates.deadline());
      if (lateness <= bestLateness) {
        double cost = delayWeight * arrival + candidates.exactArea(i, Double.POSITIVE_INFINITY);
        if (lateness < bestLateness || cost < bestCost) {
          best = i;
          bestLateness = lateness;
          bestCost = cost;
        }
      }
    }
    return best;
  }
  // EVOLVE-BLOCK-END
}
