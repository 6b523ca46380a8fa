package dev.gatesmith.search.mapping.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StartingStructuresTest {
  private static final Set<OptimizerEngine> ENGINES = Set.of(OptimizerEngine.PASSES);
  private static final Aig NARROW = TestCircuits.random(1, 10, 600, 100);

  @Test
  void onlyCellAreaWithTimeForRestartsGetsTheLongOpening() {
    Aig wide = TestCircuits.random(1, 30, 600, 100);
    double usual = forCells(true).timeShare(NARROW, 10);

    assertThat(forCells(false).timeShare(NARROW, 10)).isGreaterThan(usual);
    assertThat(forCells(false).timeShare(NARROW, 0.1)).isEqualTo(usual);
    assertThat(forCells(false).timeShare(wide, 10)).isEqualTo(usual);
    assertThat(
            StartingStructures.forLuts(ENGINES, false, new PortLevels(NARROW))
                .timeShare(NARROW, 10))
        .isEqualTo(usual);
  }

  private static StartingStructures forCells(boolean countsDelay) {
    return StartingStructures.forCells(
        ENGINES, countsDelay, new PortLevels(NARROW), Workers.SINGLE);
  }
}
