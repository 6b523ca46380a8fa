import dev.gatesmith.mapper.operators.*;
import java.util.Arrays;

public final class EvolvedMatchPhaseExact implements MatchPhaseExact {
  // EVOLVE-BLOCK-START
  @Override
  public int extraRounds() {
    return 18;
  }

  @Override
  public double relaxation(int roundsLeft) {
    if (roundsLeft >= 12) {
      return 0.0;
    }
    if (roundsLeft >= 8) {
      return 0.03;
    }
    return roundsLeft >= 4 ? 0.06 : 0.12;
  }

  @Override
  public int choose(ExactCandidates candidates) {
    int left = candidates.roundCount() - 1 - candidates.round();
    // Falls from 1 to 0 over each stage.
    double heat = left >= 12 ? Math.max(0, left - 13) / 6.0 : (left % 4) / 3.0;
    double flowWeight = 0.005 + (left >= 12 ? 0.85 : 0.7) * heat;
    double exactWeight = 1.0 - flowWeight;
    double delayWeight = 0.001 + 0.03 * heat;
    double amplitude = 0.1 * heat;
    double deadline = candidates.deadline();
    double softDeadline =
        deadline == Double.POSITIVE_INFINITY
            ? candidates.expectedDeadline()
            : Double.POSITIVE_INFINITY;
    long seed = (long) (candidates.noise() * 4294967296.0);

    int best = 0;
    double bestLateness = Double.POSITIVE_INFINITY;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.count(); i++) {
      double arrival = candidates.arrival(i);
      double lateness = arrival > deadline ? arrival - deadline : 0.0;
      if (lateness > bestLateness) {
        continue;
      }
      double extra =
          flowWeight * candidates.areaFlow(i)
              + delayWeight * arrival
              + amplitude * jitter(seed, i);
      if (arrival > softDeadline) {
        extra += arrival - softDeadline;
      }
      double limit = lateness < bestLateness ? Double.POSITIVE_INFINITY : bestCost - extra + 1e-6;
      if (limit < 0.0) {
        continue;
      }
      double cost = extra + exactWeight * candidates.exactArea(i, limit / exactWeight);
      if (lateness < bestLateness || cost < bestCost) {
        best = i;
        bestLateness = lateness;
        bestCost = cost;
      }
    }
    return best;
  }

  private static double jitter(long seed, int index) {
    long h = seed + (index + 1L) * 0x9E3779B97F4A7C15L;
    h = (h ^ (h >>> 30)) * 0xBF58476D1CE4E5B9L;
    h = (h ^ (h >>> 27)) * 0x94D049BB133111EBL;
    return (h >>> 40) / 16777216.0;
  }
  // EVOLVE-BLOCK-END
}
