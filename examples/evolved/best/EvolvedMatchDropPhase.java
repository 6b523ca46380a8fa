import dev.gatesmith.mapper.operators.*;
import java.util.Arrays;

public final class EvolvedMatchDropPhase implements MatchDropPhase {
  // EVOLVE-BLOCK-START
  @Override
  public int choose(Plans plans) {
    int best = Plans.SEPARATE;
    for (int plan = Plans.FROM_PHASE_0; plan <= Plans.FROM_PHASE_1; plan++) {
      if (isInTime(plans, plan, 0)
          && isInTime(plans, plan, 1)
          && (cost(plans, plan) < cost(plans, best)
              || !isInTime(plans, best, 0)
              || !isInTime(plans, best, 1))) {
        best = plan;
      }
    }
    return best;
  }

  private static boolean isInTime(Plans plans, int plan, int phase) {
    double due =
        plans.isDelayRound() ? plans.arrival(Plans.SEPARATE, phase) : plans.required(phase);
    return plans.arrival(plan, phase) <= due;
  }

  private static double cost(Plans plans, int plan) {
    boolean uses0 = plans.references(0) > 0;
    boolean uses1 = plans.references(1) > 0;
    return uses0 == uses1 ? plans.areaOfBoth(plan) : plans.area(plan, uses0 ? 0 : 1);
  }
  // EVOLVE-BLOCK-END
}
