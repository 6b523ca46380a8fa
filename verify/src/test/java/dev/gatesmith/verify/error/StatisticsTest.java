package dev.gatesmith.verify.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void eightyThreeErrorsInTenThousandPassOnePercentAndEightyFourFail() {
    assertThat(Statistics.greatestRate(83, 10_000, 0.05)).isLessThan(0.01);
    assertThat(Statistics.greatestRate(84, 10_000, 0.05)).isGreaterThan(0.01);
  }

  @Test
  void theBinomialLimitsAreWhereTheSummedTailEqualsTheRisk() {
    for (int errors : new int[] {0, 1, 7, 30, 59}) {
      double high = Statistics.greatestRate(errors, 60, 0.01);
      assertThat(chanceOfAtMost(errors, 60, high)).isCloseTo(0.01, within(1e-9));
      double low = Statistics.leastRate(errors + 1, 60, 0.01);
      assertThat(1 - chanceOfAtMost(errors, 60, low)).isCloseTo(0.01, within(1e-9));
    }
  }

  @Test
  void noErrorsInBillionsOfTrialsGiveTheClosedForm() {
    long trials = 1L << 33;
    assertThat(Statistics.greatestRate(0, trials, 0.005))
        .isCloseTo(-Math.log(0.005) / trials, withinPercentage(0.01));
  }

  @Test
  void studentsMarginFollowsThePrintedTables() {
    assertThat(Statistics.studentMargin(11, 0.05) * Math.sqrt(11)).isCloseTo(1.812, within(1e-3));
    assertThat(Statistics.studentMargin(31, 0.005) * Math.sqrt(31)).isCloseTo(2.750, within(1e-3));
    assertThat(Statistics.studentMargin(1 << 24, 0.01) * (1 << 12)).isCloseTo(2.326, within(1e-3));
  }

  @Test
  void theLimitsAgreeWithCommonsMath() {
    for (long trials : new long[] {100, 10_000, 1 << 22}) {
      for (double risk : new double[] {0.05, 0.005, 1e-5}) {
        double t = new TDistribution(trials - 1.0, 1e-12).inverseCumulativeProbability(1 - risk);
        assertThat(Statistics.studentMargin(trials, risk) * Math.sqrt((double) trials))
            .isCloseTo(t, withinPercentage(0.01));
        for (long errors : new long[] {1, trials / 50, trials / 2}) {
          double high = Statistics.greatestRate(errors, trials, risk);
          double low = Statistics.leastRate(errors, trials, risk);
          assertThat(
                  new BinomialDistribution((int) trials, high).cumulativeProbability((int) errors))
              .isCloseTo(risk, withinPercentage(0.01));
          assertThat(
                  1
                      - new BinomialDistribution((int) trials, low)
                          .cumulativeProbability((int) errors - 1))
              .isCloseTo(risk, withinPercentage(0.1));
        }
      }
    }
  }

  /** Values of only 0 and 1 have the greatest variance for their mean, and a known distribution. */
  @Test
  void theBettingBoundFailsLessOftenThanItsRiskOnRareLargeValues() {
    int trials = 2000;
    double[] limits = new double[trials / 10];
    for (int ones = 0; ones < limits.length; ones++) {
      double mean = (double) ones / trials;
      double deviation = Math.sqrt(mean * (1 - mean) * trials / (trials - 1));
      limits[ones] =
          mean + (1 - mean) * Statistics.bettingMargin(trials, deviation / (1 - mean), 0.05);
    }
    assertThat(limits).isSorted();
    for (int ones = 0; ones < limits.length; ones++) {
      // Any true mean just above this limit is missed by the samples with at most this many ones.
      assertThat(new BinomialDistribution(trials, limits[ones]).cumulativeProbability(ones))
          .isLessThanOrEqualTo(0.05);
    }
  }

  @Test
  void aWideRangeCostsTheBettingBoundUnderHalfOfWhatItCostsBernsteins() {
    BigDecimal one = BigDecimal.ONE;
    var wide = new Estimate(Metric.MED, one, one, BigDecimal.TEN.pow(9), 1_000_000);

    double bernstein = 1e9 * 7 * Math.log(2 / 0.005) / 3e6;
    double unavoidable = 1e9 * Math.log(1 / 0.005) / 1e6;
    assertThat(wide.limits(0.005).high().doubleValue()).isBetween(unavoidable, bernstein / 2);
    assertThat(wide.limits(0.005).low().doubleValue()).isBetween(0.99, 1.0);
    assertThat(wide.suitsTTest(0.01, one)).isTrue();
    assertThat(wide.studentLimits(0.01).high().doubleValue()).isCloseTo(1.002326, within(1e-6));
  }

  private static double chanceOfAtMost(int errors, int trials, double rate) {
    double term = Math.pow(1 - rate, trials);
    double sum = term;
    for (int k = 1; k <= errors; k++) {
      term *= (trials - k + 1.0) / k * rate / (1 - rate);
      sum += term;
    }
    return sum;
  }
}
