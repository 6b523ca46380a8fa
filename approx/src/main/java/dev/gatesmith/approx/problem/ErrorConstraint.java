package dev.gatesmith.approx.problem;

import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A bound on one mean metric of one word. The normalized error is the metric's value over the
 * bound.
 *
 * @param isBound false for a constraint that only guides the search, and may be exceeded
 */
public record ErrorConstraint(Metric metric, int word, BigDecimal bound, boolean isBound) {
  /** Far past any bound, yet safe to add up. */
  public static final double HUGE = 1e30;

  /** Stands for a bound of 0, which cannot be divided by. */
  private static final BigDecimal NEXT_TO_NOTHING = new BigDecimal("1e-20");

  /** The value at which the normalized error is 1. */
  public BigDecimal unit() {
    return bound.signum() == 0 ? NEXT_TO_NOTHING : bound;
  }

  public double normalize(BigDecimal value) {
    return Math.min(HUGE, value.divide(unit(), MathContext.DECIMAL64).doubleValue());
  }
}
