package dev.gatesmith.search.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.search.loop.CostFunction;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SearchStateTest {
  /** Both are the AND of eight inputs: with 7 gates on 7 levels, and with 8 gates on 4. */
  private static final Aig CHAIN = chain();

  private static final Aig TREE = redundantTree();

  @Test
  void theCostDecidesWhetherMoreGatesOnFewerLevelsAreTaken() {
    assertThat(afterOffer(CostFunction.AREA, CHAIN, TREE).best()).isEqualTo(CHAIN);
    assertThat(afterOffer(new CostFunction(7, 0), CHAIN, TREE).best()).isEqualTo(CHAIN);
    assertThat(afterOffer(new CostFunction(6, 0), CHAIN, TREE).best()).isEqualTo(TREE);
    assertThat(afterOffer(CostFunction.DELAY, CHAIN, TREE).best()).isEqualTo(TREE);
    assertThat(afterOffer(CostFunction.DELAY, TREE, CHAIN).best()).isEqualTo(TREE);
    assertThat(afterOffer(new CostFunction(7, 1), CHAIN, TREE).best()).isEqualTo(TREE);
  }

  @Test
  void anEngineIsChargedForTheGatesThatItAdds() {
    assertThat(afterOffer(CostFunction.DELAY, CHAIN, TREE).saved())
        .containsEntry(OptimizerEngine.REWIRE, -1);
    assertThat(afterOffer(CostFunction.AREA, TREE, CHAIN).saved())
        .containsEntry(OptimizerEngine.REWIRE, 1);
  }

  private static SearchState afterOffer(CostFunction cost, Aig start, Aig offered) {
    var state = new SearchState(start, cost, 1);
    state.offer(OptimizerEngine.REWIRE, offered);
    return state;
  }

  private static Aig chain() {
    var gates = new AigBuilder(8);
    gates.addOutput(Arrays.stream(gates.inputs()).reduce(gates::and).orElseThrow());
    return gates.build();
  }

  private static Aig redundantTree() {
    var gates = new AigBuilder(8);
    int all = gates.andAll(gates.inputs(), 8);
    gates.addOutput(gates.and(all, gates.input(0)));
    return gates.build();
  }
}
