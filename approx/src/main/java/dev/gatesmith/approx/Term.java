package dev.gatesmith.approx;

import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * One mean metric of one word. Its load is its value as a share of its bound.
 *
 * @param isBound false for a term that only steers the search
 */
record Term(Metric metric, int word, BigDecimal bound, boolean isBound) {
  /** Far past any bound, yet safe to add up. */
  static final double HUGE = 1e30;

  /** Stands for a bound of 0, which cannot be divided by. */
  private static final BigDecimal NEXT_TO_NOTHING = new BigDecimal("1e-20");

  /** The value at which the load is 1. */
  BigDecimal unit() {
    return bound.signum() == 0 ? NEXT_TO_NOTHING : bound;
  }

  double load(BigDecimal value) {
    return Math.min(HUGE, value.divide(unit(), MathContext.DECIMAL64).doubleValue());
  }
}
