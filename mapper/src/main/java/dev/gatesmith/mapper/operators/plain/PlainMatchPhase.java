package dev.gatesmith.mapper.operators.plain;

import dev.gatesmith.mapper.operators.Candidates;
import dev.gatesmith.mapper.operators.MatchPhase;

/**
 * Minimizes a weighted sum of arrival time and area flow, among the candidates that meet the
 * required time.
 */
public final class PlainMatchPhase implements MatchPhase {
  // EVOLVE-BLOCK-START
  @Override
  public int choose(Candidates candidates) {
    double delayWeight = candidates.isDelayRound() ? 0.9999 : 0.0001;
    int best = 0;
    double bestLateness = Double.POSITIVE_INFINITY;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.count(); i++) {
      double arrival = candidates.arrival(i);
      double lateness = Math.max(0.0, arrival - candidates.deadline());
      double cost = delayWeight * arrival + (1.0 - delayWeight) * candidates.areaFlow(i);
      if (lateness < bestLateness || (lateness == bestLateness && cost < bestCost)) {
        best = i;
        bestLateness = lateness;
        bestCost = cost;
      }
    }
    return best;
  }
  // EVOLVE-BLOCK-END
}
