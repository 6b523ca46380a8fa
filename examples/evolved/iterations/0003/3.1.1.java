import dev.gatesmith.mapper.operators.*;
import java.util.Arrays;

public final class EvolvedMatchPhase implements MatchPhase {
  // EVOLVE-BLOCK-START
  @Override
  public int extraRounds() {
    return 6;
  }

  @Override
  public int choose(Candidates candidates) {
    boolean delayRound = candidates.isDelayRound();
    double delayWeight =
        Double.isInfinite(candidates.delayTarget())
            ? 0.0001
            : Math.pow(0.52, Math.max(0, candidates.round() - 1));
    double deadline = candidates.deadline();
    double softDeadline =
        !delayRound && deadline == Double.POSITIVE_INFINITY
            ? candidates.expectedDeadline()
            : Double.POSITIVE_INFINITY;
    int best = 0;
    double bestKey = Double.POSITIVE_INFINITY;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.count(); i++) {
      double arrival = candidates.arrival(i);
      double key = delayRound ? arrival : arrival > deadline ? arrival - deadline : 0.0;
      if (key > bestKey) {
        continue;
      }
      double cost = candidates.areaFlow(i) + delayWeight * arrival;
      if (arrival > softDeadline) {
        cost += 1.5 * (arrival - softDeadline);
      }
      if (key < bestKey || cost < bestCost) {
        best = i;
        bestKey = key;
        bestCost = cost;
      }
    }
    return best;
  }
  // EVOLVE-BLOCK-END
}
