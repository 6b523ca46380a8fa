package dev.gatesmith.verify.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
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
  void aMeanIsDistributionFreeOnlyWhereItsRangeAllows() {
    BigDecimal one = BigDecimal.ONE;
    Figure narrow = new Estimate(Metric.MED, one, one, BigDecimal.TEN, 1_000_001).limits(0.01, one);
    Figure wide =
        new Estimate(Metric.MED, one, one, BigDecimal.TEN.pow(9), 1_000_001).limits(0.01, one);

    double logarithm = Math.log(2 / 0.01);
    assertThat(narrow.basis()).isEqualTo(Figure.Basis.BERNSTEIN);
    assertThat(narrow.high().doubleValue())
        .isCloseTo(1 + Math.sqrt(2 * logarithm / 1_000_001) + 70 * logarithm / 3e6, within(1e-12));
    assertThat(wide.basis()).isEqualTo(Figure.Basis.STUDENT);
    assertThat(wide.high().doubleValue()).isCloseTo(1.002326, within(1e-6));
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
