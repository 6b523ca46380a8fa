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

  /** The range is negligible while it widens a betting bound by at most this share. */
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
   * The estimate with both limits, each at the given risk, for a sample whose size does not depend
   * on what it found. They hold for any distribution.
   */
  public Figure limits(double risk) {
    if (metric != Metric.ER) {
      return bettingLimits(risk);
    }
    long errors = Math.round(mean.doubleValue() * trials);
    return between(
        BigDecimal.valueOf(Statistics.leastRate(errors, trials, risk)),
        BigDecimal.valueOf(Statistics.greatestRate(errors, trials, risk)),
        Figure.Basis.BINOMIAL);
  }

  /** Limits that hold for any distribution, wherever the sample was stopped. */
  public Figure bettingLimits(double risk) {
    return between(
        mean.subtract(bettingMargin(mean.subtract(least()), risk), Figure.PRECISION),
        mean.add(bettingMargin(range.subtract(mean), risk), Figure.PRECISION),
        Figure.Basis.BETTING);
  }

  /**
   * Whether the t-test would give much narrower limits, because it ignores the range. A sample
   * without any spread gives it nothing to go on.
   *
   * @param scale what the range is held against, such as a user's bound
   */
  public boolean suitsTTest(double risk, BigDecimal scale) {
    BigDecimal unseen = times(range.subtract(least()), Statistics.bettingMargin(trials, 0, risk));
    return metric != Metric.ER
        && deviation.signum() > 0
        && unseen.compareTo(times(scale, RANGE_SHARE)) > 0;
  }

  /** Student's limits, which are no guarantee: they ignore large errors that the sample missed. */
  public Figure studentLimits(double risk) {
    BigDecimal margin = times(deviation, Statistics.studentMargin(trials, risk));
    return between(
        mean.subtract(margin, Figure.PRECISION).max(least()),
        mean.add(margin, Figure.PRECISION).min(range),
        Figure.Basis.STUDENT);
  }

  private BigDecimal least() {
    return metric == Metric.BIAS ? range.negate() : BigDecimal.ZERO;
  }

  /** Takes the distance from the mean to one end of the range. */
  private BigDecimal bettingMargin(BigDecimal toEnd, double risk) {
    if (toEnd.signum() <= 0) {
      return BigDecimal.ZERO;
    }
    double spread = deviation.divide(toEnd, Figure.PRECISION).doubleValue();
    return times(toEnd, Statistics.bettingMargin(trials, spread, risk));
  }

  private Figure between(BigDecimal low, BigDecimal high, Figure.Basis basis) {
    return new Figure(mean, low, high, basis, Optional.empty());
  }

  private static BigDecimal times(BigDecimal value, double factor) {
    return value.multiply(BigDecimal.valueOf(factor), Figure.PRECISION);
  }
}
