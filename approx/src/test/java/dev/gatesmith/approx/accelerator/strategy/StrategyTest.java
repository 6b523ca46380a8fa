package dev.gatesmith.approx.accelerator.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrategyTest {
  /** Worked by hand, for area shares of 0.5 and 0.3 and gains of 1 and 0. */
  @Test
  void jumpSearchRaisesWhatAddsMostMeritAndThenBisects() {
    double[] errors = {0, 1, 2, 3, 4};
    List<Integer> path = JumpSearch.plan(new double[][] {errors, errors}, new double[] {0.25, 0.3});
    assertThat(path).containsExactly(1, 0, 1, 0, 1, 1, 0, 0);
    var probes = new ArrayList<Integer>();
    int last =
        JumpSearch.lastValid(
            path.size() + 1,
            steps -> {
              probes.add(steps);
              return steps + Collections.frequency(path.subList(0, steps), 0) <= 7;
            });
    assertThat(probes).containsExactly(5, 7, 6);
    assertThat(last).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "9, 4", "100, 7", "1024, 10"})
  void bisectionFindsEveryBorderInFewProbes(int designs, int mostProbes) {
    for (int border = 0; border < designs; border++) {
      int valid = border;
      int[] probes = {0};
      assertThat(JumpSearch.lastValid(designs, step -> ++probes[0] > 0 && step <= valid))
          .isEqualTo(border);
      assertThat(probes[0]).isLessThanOrEqualTo(mostProbes);
    }
  }

  @Test
  void fidelityIsTheShareOfPairsInTheirTrueOrder() {
    assertThat(Forest.fidelity(new double[] {1, 2, 3, 3}, new double[] {1, 3, 2, 2}))
        .isEqualTo(4.0 / 6);
  }
}
