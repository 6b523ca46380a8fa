package dev.gatesmith.mapper.operators.tuned;

import dev.gatesmith.mapper.operators.Candidates;
import dev.gatesmith.mapper.operators.MatchPhase;

/**
 * Minimizes area flow plus a weighted arrival time. The weight ({@code price}) falls from round to
 * round, so that slack is spent first where it saves most area.
 */
public final class TunedMatchPhase implements MatchPhase {
  // EVOLVE-BLOCK-START
  @Override
  public int choose(Candidates candidates) {
    boolean timed = candidates.delayTarget() < Double.POSITIVE_INFINITY;
    double price = candidates.isDelayRound() ? 1e5 : timed ? 0.3 / candidates.round() : 1e-4;
    double earliest = candidates.earliestArrival(candidates.phase());
    int best = 0;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.count(); i++) {
      double cost = candidates.areaFlow(i);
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

  private static double costOfLateness(Candidates candidates, double arrival) {
    if (arrival > candidates.deadline()) {
      return 1e9 * (1.0 + arrival - candidates.deadline());
    }
    return 2.0 * Math.max(0.0, arrival - candidates.expectedDeadline());
  }
  // EVOLVE-BLOCK-END
}
