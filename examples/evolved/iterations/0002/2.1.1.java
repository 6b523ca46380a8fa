import dev.gatesmith.mapper.operators.*;
import java.util.Arrays;

public final class EvolvedMatchDropPhase implements MatchDropPhase {
  // EVOLVE-BLOCK-START
  @Override
  public int choose(Plans plans) {
    if (plans.isDelayRound()) {
      return chooseFastest(plans);
    }
    int best = Plans.SEPARATE;
    double bestLateness = Double.POSITIVE_INFINITY;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int plan = Plans.SEPARATE; plan >= 0; plan--) {
      double arrival0 = plans.arrival(plan, 0);
      double arrival1 = plans.arrival(plan, 1);
      if (Double.isInfinite(arrival0) || Double.isInfinite(arrival1)) {
        continue;
      }
      double lateness =
          Math.max(late(arrival0, plans.required(0)), late(arrival1, plans.required(1)));
      double cost = cost(plans, plan);
      if (lateness < bestLateness || (lateness == bestLateness && cost < bestCost)) {
        best = plan;
        bestLateness = lateness;
        bestCost = cost;
      }
    }
    return best;
  }

  private static int chooseFastest(Plans plans) {
    int best = Plans.SEPARATE;
    for (int plan = Plans.FROM_PHASE_0; plan <= Plans.FROM_PHASE_1; plan++) {
      if (plans.arrival(plan, 0) <= plans.arrival(Plans.SEPARATE, 0)
          && plans.arrival(plan, 1) <= plans.arrival(Plans.SEPARATE, 1)
          && plans.areaOfBoth(plan) < plans.areaOfBoth(best)) {
        best = plan;
      }
    }
    return best;
  }

  private static double late(double arrival, double due) {
    return arrival > due ? arrival - due : 0.0;
  }

  private static double cost(Plans plans, int plan) {
    boolean uses0 = plans.references(0) > 0;
    boolean uses1 = plans.references(1) > 0;
    double arrival0 = plans.arrival(plan, 0);
    double arrival1 = plans.arrival(plan, 1);
    if (uses0 && uses1) {
      return plans.areaOfBoth(plan) + 0.0001 * (arrival0 + arrival1);
    }
    if (uses0 || uses1) {
      int used = uses0 ? 0 : 1;
      int spare = 1 - used;
      double cost = plans.area(plan, used) + 0.0001 * plans.arrival(plan, used);
      if (plan == (uses0 ? Plans.FROM_PHASE_0 : Plans.FROM_PHASE_1)) {
        boolean offer =
            plans.arrival(plan, spare) <= plans.expectedRequired(spare)
                && plans.areaOfBoth(plan) < plans.areaOfBoth(Plans.SEPARATE)
                && (plans.references(used) >= 2 || plans.noise() < 0.33);
        cost += offer ? -0.001 : 0.001;
      }
      return cost;
    }
    double bothShare = plans.fanouts() > 1 ? 0.25 : 0.0;
    return (1.0 - bothShare) * 0.5 * (plans.area(plan, 0) + plans.area(plan, 1))
        + bothShare * plans.areaOfBoth(plan)
        + late(arrival0, plans.expectedRequired(0))
        + late(arrival1, plans.expectedRequired(1))
        + 0.0001 * (arrival0 + arrival1);
  }
  // EVOLVE-BLOCK-END
}
