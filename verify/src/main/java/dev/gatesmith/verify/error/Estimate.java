package dev.gatesmith.verify.error;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What a uniform sample says of the true value of a mean metric.
 *
 * @param range the greatest value that one pattern can contribute, in either direction
 */
public record Estimate(
    Metric metric, BigDecimal mean, BigDecimal deviation, BigDecimal range, long trials) {

  /** The distribution-free bound is used while the range widens it by at most this share. */
  public static final double RANGE_SHARE = 0.05;

  /** Needs a limit that the word's distance is known never to pass. */
  public static Estimate of(
      Tally tally, Metric metric, int word, OutputLayout layout, BigInteger greatestDistance) {
    BigDecimal range = range(metric, word, layout, greatestDistance);
    return new Estimate(
        metric, tally.mean(metric, word), tally.deviation(metric, word), range, tally.count());
  }

  /** The most that one pattern can contribute to a metric. */
  public static BigDecimal range(
      Metric metric, int word, OutputLayout layout, BigInteger greatestDistance) {
    var distance = new BigDecimal(greatestDistance);
    return switch (metric) {
      case ER -> BigDecimal.ONE;
      case MHD -> BigDecimal.valueOf(layout.compared());
      case NMED ->
          distance.divide(
              new BigDecimal(layout.words().get(word).greatestDistance()), Figure.PRECISION);
      case MSE -> distance.pow(2);
      case MED, MRED, BIAS, WCE, WCRE -> distance;
    };
  }

  /**
   * The estimate with both limits, each at the given risk.
   *
   * @param scale what the range is held against to pick the kind of limit, such as a user's bound
   */
  public Figure limits(double risk, BigDecimal scale) {
    if (metric == Metric.ER) {
      long errors = Math.round(mean.doubleValue() * trials);
      return between(
          BigDecimal.valueOf(Statistics.leastRate(errors, trials, risk)),
          BigDecimal.valueOf(Statistics.greatestRate(errors, trials, risk)),
          Figure.Basis.BINOMIAL);
    }
    double sides = metric == Metric.BIAS ? 2 : 1;
    BigDecimal unseen = times(range, sides * Statistics.bernsteinRangeShare(trials, risk));
    // A sample without any spread gives Student's test nothing to go on.
    boolean isFree = unseen.compareTo(times(scale, RANGE_SHARE)) <= 0 || deviation.signum() == 0;
    BigDecimal margin =
        isFree
            ? times(deviation, Statistics.bernsteinMargin(trials, risk)).add(unseen)
            : times(deviation, Statistics.studentMargin(trials, risk));
    BigDecimal least = metric == Metric.BIAS ? range.negate() : BigDecimal.ZERO;
    return between(
        mean.subtract(margin, Figure.PRECISION).max(least),
        mean.add(margin, Figure.PRECISION).min(range),
        isFree ? Figure.Basis.BERNSTEIN : Figure.Basis.STUDENT);
  }

  private Figure between(BigDecimal low, BigDecimal high, Figure.Basis basis) {
    return new Figure(mean, low, high, basis, Optional.empty());
  }

  private static BigDecimal times(BigDecimal value, double factor) {
    return value.multiply(BigDecimal.valueOf(factor), Figure.PRECISION);
  }
}
