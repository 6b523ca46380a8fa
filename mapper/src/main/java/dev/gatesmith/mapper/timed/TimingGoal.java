package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.mapper.netlist.Timing;

/**
 * What the optimizer makes least. Design rules come before it.
 *
 * @param delayExponent the cost is area times delay to this power, so that a percent of delay is
 *     worth this many percent of area
 * @param meetsRequiredTimes whether delay counts only while some slack is negative
 */
public record TimingGoal(double delayExponent, boolean meetsRequiredTimes) {
  /** The least area with no negative slack; failing that, about the least negative slack. */
  public static final TimingGoal REQUIRED_TIMES = new TimingGoal(20, true);

  /** In the cost's logarithm. Any netlist that keeps its rules beats any that does not. */
  private static final double BROKEN_RULES = 1000;

  private static final double MISSED_TIME = 100;

  private static final double NEGLIGIBLE_EXPONENT = 0.1;

  public static TimingGoal product(double delayExponent) {
    return new TimingGoal(delayExponent, false);
  }

  /** False if delay is worth so little that it only breaks ties in area. */
  public boolean countsDelay() {
    return delayExponent >= NEGLIGIBLE_EXPONENT;
  }

  /** Ranks netlists that were timed under the same constraints: the lower, the better. */
  public double cost(Timing timing) {
    StaticTiming timer = timing.staticTiming().orElseThrow();
    double span = timer.constraints().mergedGroup().span();
    return cost(timing.area(), -timer.worstSlack(), span, timer.violations().size());
  }

  /** The delay is the span of the constraints plus the lateness, which is minus the worst slack. */
  double cost(double area, double lateness, double span, int violations) {
    double cost = logarithm(area) + BROKEN_RULES * violations;
    if (meetsRequiredTimes && lateness <= 0) {
      return cost;
    }
    return cost
        + delayExponent * logarithm(Math.max(1, span + lateness))
        + (meetsRequiredTimes ? MISSED_TIME - delayExponent * logarithm(Math.max(1, span)) : 0);
  }

  private static double logarithm(double value) {
    return StrictMath.log(Math.max(value, Double.MIN_NORMAL));
  }
}
