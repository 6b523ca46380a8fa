import dev.gatesmith.mapper.operators.*;
import java.util.Arrays;

public final class EvolvedMatchPhase implements MatchPhase {
  // EVOLVE-BLOCK-START
  private static final int EXTRA_ROUNDS = 6;

  @Override
  public int extraRounds() {
    return EXTRA_ROUNDS;
  }

  @Override
  public int choose(Candidates candidates) {
    boolean delayRound = candidates.isDelayRound();
    double fade = Math.max(0.0, 1.0 - (candidates.round() - 1.0) / EXTRA_ROUNDS);
    double delayWeight = delayRound ? 0.0 : 0.02 + Math.min(1.0, fade * fade);
    double deadline = candidates.deadline();
    double softDeadline =
        !delayRound && deadline == Double.POSITIVE_INFINITY
            ? candidates.expectedDeadline()
            : Double.POSITIVE_INFINITY;
    int best = 0;
    double bestLateness = Double.POSITIVE_INFINITY;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.count(); i++) {
      double arrival = candidates.arrival(i);
      double lateness = delayRound ? arrival : arrival > deadline ? arrival - deadline : 0.0;
      if (lateness > bestLateness) {
        continue;
      }
      double cost = candidates.areaFlow(i) + delayWeight * arrival;
      if (arrival > softDeadline) {
        cost += 2.0 * (arrival - softDeadline);
      }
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
