import dev.gatesmith.mapper.operators.*;
import java.util.Arrays;

public final class EvolvedMatchPhaseExact implements MatchPhaseExact {
  // EVOLVE-BLOCK-START
  @Override
  public int extraRounds() {
    return MAX_EXTRA_ROUNDS;
  }

  @Override
  public double relaxation(int roundsLeft) {
    if (roundsLeft >= 11) {
      return 0.0;
    }
    if (roundsLeft >= 8) {
      return 0.03;
    }
    return roundsLeft >= 4 ? 0.065 : 0.12;
  }

  /** The share of area flow in the cost; 0 in polish rounds. */
  private static double flowWeight(int left) {
    if (left >= 13) {
      return 0.2 + 0.09 * (left - 13);
    }
    if (left == 10 || left == 7 || left == 3) {
      return 0.6;
    }
    if (left == 12 || left == 11 || left == 8 || left == 4 || left <= 1) {
      return 0.0;
    }
    return 0.25;
  }

  @Override
  public int choose(ExactCandidates candidates) {
    double w = flowWeight(candidates.roundCount() - 1 - candidates.round());
    w = Math.min(0.95, w * (0.6 + 0.8 * candidates.noise()));
    double delayWeight = w > 0.0 ? 0.02 : 0.0001;
    double deadline = candidates.deadline();
    double softDeadline =
        deadline == Double.POSITIVE_INFINITY
            ? candidates.expectedDeadline()
            : Double.POSITIVE_INFINITY;
    int best = 0;
    double bestLateness = Double.POSITIVE_INFINITY;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.count(); i++) {
      double arrival = candidates.arrival(i);
      double lateness = arrival > deadline ? arrival - deadline : 0.0;
      if (lateness > bestLateness) {
        continue;
      }
      double cost = delayWeight * arrival;
      if (w > 0.0) {
        cost += w * candidates.areaFlow(i);
      }
      if (arrival > softDeadline) {
        cost += 0.5 * (arrival - softDeadline);
      }
      double limit = Double.POSITIVE_INFINITY;
      if (lateness == bestLateness) {
        if (cost >= bestCost) {
          continue;
        }
        limit = (bestCost - cost) / (1.0 - w) + 1e-6;
      }
      cost += (1.0 - w) * candidates.exactArea(i, limit);
      if (lateness < bestLateness || cost < bestCost) {
        best = i;
        bestLateness = lateness;
        bestCost = cost;
      }
    }
    return best;
  }
  // EVOLVE-BLOCK-END
}
