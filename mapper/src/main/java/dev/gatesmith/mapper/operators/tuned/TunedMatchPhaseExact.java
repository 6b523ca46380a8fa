package dev.gatesmith.mapper.operators.tuned;

import dev.gatesmith.mapper.operators.ExactCandidates;
import dev.gatesmith.mapper.operators.MatchPhaseExact;

/**
 * Minimizes exact area, perturbed by noise in all rounds but the last to escape local minima. The
 * current match is costed first, because its area is a good limit at which to stop counting the
 * exact area of the others.
 */
public final class TunedMatchPhaseExact implements MatchPhaseExact {
  // EVOLVE-BLOCK-START
  @Override
  public int choose(ExactCandidates candidates) {
    double roundsLeft = candidates.roundCount() - 1.0 - candidates.round();
    double price = 1e-4 + 0.1 * roundsLeft / candidates.roundCount();
    double shake = Math.min(1.0, 0.5 * roundsLeft);
    double earliest = candidates.earliestArrival(candidates.phase());
    double noise = candidates.noise();
    int first = Math.max(0, candidates.current());
    int best = first;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int step = 0; step < candidates.count(); step++) {
      // The present cell goes first, because its area cuts the others' counts short.
      int i = step == 0 ? first : step == first ? 0 : step;
      noise = 61.7 * noise + 0.37;
      noise -= Math.floor(noise);
      double cost = shake * noise + candidates.exactArea(i, bestCost - shake * noise);
      if (cost < bestCost) {
        double arrival = candidates.arrival(i);
        cost += price * (arrival - earliest) + costOfLateness(candidates, arrival);
        if (cost < bestCost) {
          best = i;
          bestCost = cost;
        }
      }
    }
    return best;
  }

  private static double costOfLateness(ExactCandidates candidates, double arrival) {
    if (arrival > candidates.deadline()) {
      return 1e9 * (1.0 + arrival - candidates.deadline());
    }
    return 2.0 * Math.max(0.0, arrival - candidates.expectedDeadline());
  }
  // EVOLVE-BLOCK-END
}
