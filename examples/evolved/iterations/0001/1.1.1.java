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
    if (roundsLeft >= 14) {
      return 0.0;
    }
    if (roundsLeft >= 11) {
      return 0.03;
    }
    if (roundsLeft >= 8) {
      return 0.06;
    }
    return roundsLeft >= 4 ? 0.10 : 0.17;
  }

  @Override
  public int choose(ExactCandidates candidates) {
    int left = candidates.roundCount() - 1 - candidates.round();
    boolean closing = left == 14 || left == 11 || left == 8 || left == 4 || left == 0;
    boolean opening = left >= 17 || left == 13 || left == 10 || left == 7 || left == 3;
    double flowWeight = closing ? 0.01 : opening ? 0.5 : 0.15;
    double delayWeight = closing ? 0.001 : 0.05;
    double amplitude = closing ? 0.0 : 0.3;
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
          flowWeight * (candidates.areaFlow(i) - candidates.cellArea(i))
              + delayWeight * arrival
              + amplitude * jitter(seed, i);
      if (arrival > softDeadline) {
        extra += arrival - softDeadline;
      }
      double limit = lateness < bestLateness ? Double.POSITIVE_INFINITY : bestCost - extra + 1e-6;
      if (limit < 0.0) {
        continue;
      }
      double cost = extra + candidates.exactArea(i, limit);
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
