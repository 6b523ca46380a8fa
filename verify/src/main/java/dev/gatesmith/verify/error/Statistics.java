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

  /** Gets half of the capital. It wins where the range is far greater than the values seen. */
  private static final double HIGHEST_STAKE = 0.9;

  /** The stakes 1/2, 1/4 and so on share the other half. The least suits 2^40 coin flips. */
  private static final int HALVED_STAKES = 20;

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

  /**
   * The betting bound of Waudby-Smith and Ramdas, "Estimating means of bounded random variables by
   * betting". It holds for any distribution, and wherever the sample is stopped.
   *
   * <p>Let no value pass an end R. Against the claim that the mean is m, a bettor stakes a fixed
   * share s of their capital on each value x, which multiplies it by 1 + s y, with y = (m - x) / (R
   * - m). If the mean is m or more, the capital ever reaches 1 / risk with a chance of at most the
   * risk (Ville's inequality). Since y is at least -1, log(1 + s y) is at least s y + (log(1 - s) +
   * s) y^2 (Fan's inequality), so the sample's mean and variance give a lower limit on the capital.
   * The capital is split beforehand over a grid of stakes.
   *
   * @param deviation the sample's, over the distance from the sample's mean to R
   * @return how far the true mean may lie from the sample's towards R, over the same distance
   */
  public static double bettingMargin(long trials, double deviation, double risk) {
    double spread = (trials - 1.0) * deviation * deviation;
    return leastWhere(
        margin -> {
          double sum = trials * margin / (1 - margin);
          double squares = (trials * margin * margin + spread) / ((1 - margin) * (1 - margin));
          double capital = capital(HIGHEST_STAKE, sum, squares) / 2;
          for (int halvings = 1; halvings <= HALVED_STAKES; halvings++) {
            capital += capital(Math.scalb(1.0, -halvings), sum, squares) / (2 * HALVED_STAKES);
          }
          return capital * risk >= 1;
        });
  }

  private static double capital(double stake, double sum, double squares) {
    return StrictMath.exp(stake * sum + (StrictMath.log1p(-stake) + stake) * squares);
  }

  /**
   * Bisects for the point from 0 to 1 at which a condition starts to hold. The result is 1, or a
   * point at which the condition was seen to hold.
   */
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
