package dev.gatesmith.search.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;

class OptimizationFlowTest {
  @Test
  void provesItsResultAndRejectsAnotherCircuit() {
    Aig source = TestCircuits.random(1, 8, 80, 3);
    var options =
        new Optimizer.Options(
            OptimizerEffort.FAST, EnumSet.of(OptimizerEngine.PASSES), 1, Workers.SINGLE, null);
    var flow = new OptimizationFlow(source, options, true, Budget.unlimited());
    Aig result = flow.search((gates, shareDone) -> {}).graph();
    assertThat(result.gateCount()).isLessThan(source.gateCount());
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
    assertThat(flow.check(result)).isInstanceOf(Verdict.Proved.class);
    assertThat(flow.check(TestCircuits.random(2, 8, 80, 3))).isInstanceOf(Verdict.Different.class);
  }
}
