package dev.gatesmith.search.xag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.search.optimize.OptimizerEffort;
import org.junit.jupiter.api.Test;

class XagOptimizerTest {
  private static final XagCost FHE = new XagCost(true, Integer.MAX_VALUE);
  private static final XagCost ANDS = new XagCost(false, Integer.MAX_VALUE);

  @Test
  void anAdderTakesOneAndForEachBit() {
    assertThat(optimize(Adders.ripple(5), ANDS, 1).andCount()).isEqualTo(5);
  }

  @Test
  void aDepthLimitIsMetAtThePriceOfAnds() {
    assertThat(optimize(Adders.ripple(5), new XagCost(false, 3), 1).andDepth()).isEqualTo(3);
  }

  @Test
  void theResultNeverCostsMoreAndDoesNotDependOnTheThreads() {
    for (int seed = 0; seed < 4; seed++) {
      Aig source = TestCircuits.random(seed, 1 + 3 * seed, 40, 4);
      Xag result = optimize(source, FHE, 1);
      assertThat(FHE.of(result)).isLessThanOrEqualTo(FHE.of(Xag.of(source)));
      assertThat(optimize(source, FHE, 3).toAig()).isEqualTo(result.toAig());
    }
  }

  private static Xag optimize(Aig source, XagCost cost, int threads) {
    var options =
        new XagOptimizer.Options(cost, OptimizerEffort.FAST, true, 1, new Workers(threads));
    Xag best =
        XagOptimizer.optimize(Xag.of(source), options, Budget.unlimited(), (graph, done) -> {})
            .best();
    assertThat(BruteForce.tables(best.toAig())).isEqualTo(BruteForce.tables(source));
    return best;
  }
}
