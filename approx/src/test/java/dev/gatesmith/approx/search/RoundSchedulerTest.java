package dev.gatesmith.approx.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.search.GainLedger;
import org.junit.jupiter.api.Test;

class RoundSchedulerTest {
  @Test
  void theModelGetsNextToNoWorkUntilItSavesGates() {
    GainLedger<Engine> without =
        GainLedger.startingAt(Engine.class, 200)
            .credit(Engine.PASSES, 100)
            .credit(Engine.SUBSTITUTION, 90);
    GainLedger<Engine> withHalf = without.credit(Engine.TRANSFORMER, 80);

    assertThat(RoundScheduler.modelShare(without)).isPositive().isLessThan(0.01);
    assertThat(RoundScheduler.modelShare(withHalf)).isBetween(0.2, 0.5);
  }
}
