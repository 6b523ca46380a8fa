import dev.gatesmith.mapper.operators.*;
import java.util.Arrays;

public final class EvolvedMatchDropPhase implements MatchDropPhase {
  // EVOLVE-BLOCK-START
  @Override
  public int choose(Plans plans) {
    double due0 = due(plans, 0);
    double due1 = due(plans, 1);
    int best = Plans.SEPARATE;
    double bestLateness = Double.POSITIVE_INFINITY;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int plan = Plans.COUNT - 1; plan >= 0; plan--) {
      double arrival0 = plans.arrival(plan, 0);
      double arrival1 = plans.arrival(plan, 1);
      if (arrival0 + arrival1 == Double.POSITIVE_INFINITY) {
        continue;
      }
      double lateness = late(arrival0, due0) + late(arrival1, due1);
      if (lateness > bestLateness) {
        continue;
      }
      double cost = cost(plans, plan) + 0.0001 * (arrival0 + arrival1);
      if (lateness < bestLateness || cost < bestCost) {
        best = plan;
        bestLateness = lateness;
        bestCost = cost;
      }
    }
    return best;
  }

  private static double due(Plans plans, int phase) {
    if (!plans.isDelayRound()) {
      return plans.required(phase);
    }
    return Math.min(
        plans.arrival(Plans.SEPARATE, phase),
        Math.min(
            plans.arrival(Plans.FROM_PHASE_0, phase), plans.arrival(Plans.FROM_PHASE_1, phase)));
  }

  private static double late(double arrival, double due) {
    return arrival > due ? arrival - due : 0.0;
  }

  private static double softLate(Plans plans, int plan, int phase) {
    return late(plans.arrival(plan, phase), plans.expectedRequired(phase));
  }

  private static double cost(Plans plans, int plan) {
    boolean uses0 = plans.references(0) > 0;
    boolean uses1 = plans.references(1) > 0;
    if (plans.isDelayRound() || (uses0 && uses1)) {
      return plans.areaOfBoth(plan);
    }
    if (uses0 || uses1) {
      int used = uses0 ? 0 : 1;
      double e = plans.roundCount() - plans.round() <= 2 ? 0.001 : 0.1;
      return plans.area(plan, used)
          + e * (plans.area(plan, 1 - used) + softLate(plans, plan, 1 - used));
    }
    return 0.375 * (plans.area(plan, 0) + plans.area(plan, 1))
        + 0.25 * plans.areaOfBoth(plan)
        + 0.5 * (softLate(plans, plan, 0) + softLate(plans, plan, 1));
  }
  // EVOLVE-BLOCK-END
}
