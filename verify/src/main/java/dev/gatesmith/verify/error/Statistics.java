package dev.gatesmith.verify.error;

import java.util.function.DoublePredicate;

/**
 * One-sided confidence limits. A risk is the chance, at most, that the true value is past the
 * limit. Everything uses {@code StrictMath}, so that a decision is the same on every machine.
 */
public final class Statistics {
  private static final int BISECTIONS = 64;
  private static final int MAX_TERMS = 1_000_000;
  private static final double CONVERGED = 1e-14;
  private static final double TINY = 1e-300;

  /** Stirling's series is good to the last digit from here on. */
  private static final int STIRLING_FROM = 30;

  private Statistics() {}

  /** The Clopper-Pearson limit: the exact binomial test rejects every rate above it. */
  static double greatestRate(long errors, long trials, double risk) {
    if (errors >= trials) {
      return 1;
    }
    double a = errors + 1.0;
    double b = (double) (trials - errors);
    return leastWhere(rate -> beta(1 - rate, b, a) <= risk);
  }

  static double leastRate(long errors, long trials, double risk) {
    if (errors == 0) {
      return 0;
    }
    double b = trials - errors + 1.0;
    return leastWhere(rate -> beta(rate, (double) errors, b) > risk);
  }

  /** By Student's t: how many standard deviations a mean may be above its sample's. */
  static double studentMargin(long trials, double risk) {
    double freedom = Math.max(1, trials - 1.0);
    double share = leastWhere(x -> beta(1 - x, freedom / 2, 0.5) <= 2 * risk);
    return StrictMath.sqrt(freedom * share / Math.max(TINY, 1 - share) / trials);
  }

  /** The same by Maurer and Pontil's empirical Bernstein bound, to which the next is added. */
  static double bernsteinMargin(long trials, double risk) {
    return StrictMath.sqrt(2 * StrictMath.log(2 / risk) / trials);
  }

  /**
   * The share of the values' range that the empirical Bernstein bound adds for what went unseen.
   */
  public static double bernsteinRangeShare(long trials, double risk) {
    return 7 * StrictMath.log(2 / risk) / (3 * Math.max(1, trials - 1.0));
  }

  /** The point from 0 to 1 at which a condition starts to hold, rounded up. */
  private static double leastWhere(DoublePredicate holds) {
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** The regularized incomplete beta function, which gives both distributions' tails. */
  private static double beta(double x, double a, double b) {
    if (x <= 0 || x >= 1) {
      return x <= 0 ? 0 : 1;
    }
    double front =
        StrictMath.exp(
            logGamma(a + b)
                - logGamma(a)
                - logGamma(b)
                + a * StrictMath.log(x)
                + b * StrictMath.log1p(-x));
    return x < (a + 1) / (a + b + 2)
        ? front * continuedFraction(x, a, b) / a
        : 1 - front * continuedFraction(1 - x, b, a) / b;
  }

  /** Of the incomplete beta function, by Lentz's method. */
  private static double continuedFraction(double x, double a, double b) {
    double value = 1;
    double upper = 1;
    double lower = 0;
    for (int term = 1; term < MAX_TERMS; term++) {
      int m = term / 2;
      double numerator = term % 2 == 0 ? m * (b - m) * x : -(a + m) * (a + b + m) * x;
      double coefficient = numerator / ((a + term - 1) * (a + term));
      lower = 1 / nonZero(1 + coefficient * lower);
      upper = nonZero(1 + coefficient / upper);
      value *= upper * lower;
      if (term % 2 == 1 && Math.abs(upper * lower - 1) < CONVERGED) {
        break;
      }
    }
    return 1 / value;
  }

  private static double nonZero(double value) {
    return Math.abs(value) < TINY ? TINY : value;
  }

  private static double logGamma(double argument) {
    double x = argument;
    double product = 1;
    while (x < STIRLING_FROM) {
      product *= x;
      x++;
    }
    double series = (1.0 / 12 - (1.0 / 360 - 1.0 / 1260 / (x * x)) / (x * x)) / x;
    return (x - 0.5) * StrictMath.log(x)
        - x
        + 0.5 * StrictMath.log(2 * Math.PI)
        + series
        - StrictMath.log(product);
  }
}
