package dev.gatesmith.mapper.operators.tuned;

import dev.gatesmith.mapper.operators.MatchDropPhase;
import dev.gatesmith.mapper.operators.Plans;

/**
 * Minimizes the area of the phases in the cover. Ties go to the plan that is cheapest if a fanout
 * switches to the other phase: a single fanout would free the old phase, whereas one of several
 * would need both.
 */
public final class TunedMatchDropPhase implements MatchDropPhase {
  // EVOLVE-BLOCK-START
  @Override
  public int choose(Plans plans) {
    int best = Plans.SEPARATE;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int plan = Plans.COUNT - 1; plan >= 0; plan--) {
      double cost = cost(plans, plan);
      if (cost < bestCost) {
        best = plan;
        bestCost = cost;
      }
    }
    return best;
  }

  private static double cost(Plans plans, int plan) {
    double arrival0 = plans.arrival(plan, 0);
    double arrival1 = plans.arrival(plan, 1);
    if (plans.isDelayRound() || arrival0 == Double.POSITIVE_INFINITY) {
      return 1e5 * (arrival0 + arrival1) + plans.areaOfBoth(plan);
    }
    double lateness = Math.max(arrival0 - plans.required(0), arrival1 - plans.required(1));
    double missed =
        Math.max(0.0, arrival0 - plans.expectedRequired(0))
            + Math.max(0.0, arrival1 - plans.expectedRequired(1));
    double timeCost = lateness > 0.0 ? 1e9 * (1.0 + lateness) : 0.001 * (arrival0 + arrival1);
    return timeCost + areaCost(plans, plan, missed);
  }

  private static double areaCost(Plans plans, int plan, double missed) {
    int references0 = plans.references(0);
    int references1 = plans.references(1);
    if (references0 > 0 && references1 > 0) {
      return plans.areaOfBoth(plan);
    }
    if (references0 + references1 == 0) {
      return missed + plans.area(plan, 0) + plans.area(plan, 1);
    }
    // A sole reader that changes phase frees the old one; one of several needs both.
    int used = references0 > 0 ? 0 : 1;
    double afterChange =
        references0 + references1 > 1 ? plans.areaOfBoth(plan) : plans.area(plan, 1 - used);
    return plans.area(plan, used) + 0.01 * (afterChange + missed);
  }
  // EVOLVE-BLOCK-END
}
