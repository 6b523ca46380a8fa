package dev.gatesmith.circuit.xag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import org.junit.jupiter.api.Test;

class XagTest {
  @Test
  void anXorSurvivesAnAigThatSharesItsInnerAnds() {
    var builder = new XagBuilder(2);
    int a = builder.inputs()[0];
    int b = builder.inputs()[1];
    Xag graph = builder.build(builder.xor(a, Literal.not(b)), builder.and(a, b), builder.or(a, b));
    assertThat(graph.toAig().gateCount()).isEqualTo(3);
    Xag again = Xag.of(graph.toAig());
    assertThat(new int[] {again.andCount(), again.xorCount(), again.andDepth()})
        .containsExactly(2, 1, 1);
  }

  @Test
  void aTripThroughAnAigKeepsTheFunctionAndTheCounts() {
    for (int seed = 0; seed < 200; seed++) {
      Aig source = TestCircuits.random(seed, 2 + seed % 4, 40, 5);
      Xag graph = Xag.of(source);
      Xag again = Xag.of(graph.toAig());
      assertThat(BruteForce.tables(again.toAig())).isEqualTo(BruteForce.tables(source));
      assertThat(again.andCount()).isEqualTo(graph.andCount());
      assertThat(again.andDepth()).isEqualTo(graph.andDepth());
    }
  }
}
