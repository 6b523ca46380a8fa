package dev.gatesmith.passes.saturate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import org.junit.jupiter.api.Test;

class RegionSaturationTest {
  @Test
  void theFunctionIsKeptAndSeekingDepthNeverDeepens() {
    for (int seed = 0; seed < 6; seed++) {
      Aig source = TestCircuits.random(seed, 3 + seed, 30, 4);
      boolean seeksDepth = seed % 2 == 0;
      Aig result = RegionSaturation.apply(source, seeksDepth, seed, Budget.unlimited());
      assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
      assertThat(!seeksDepth || result.depth() <= source.depth()).isTrue();
    }
  }

  @Test
  void aChainOfEightInputsBecomesATree() {
    var builder = new AigBuilder(8);
    int chain = builder.input(0);
    for (int input = 1; input < 8; input++) {
      chain = builder.and(chain, builder.input(input));
    }
    builder.addOutput(chain);
    assertThat(RegionSaturation.apply(builder.build(), true, 1, Budget.unlimited()).depth())
        .isEqualTo(3);
  }

  @Test
  void aConsensusTermIsDropped() {
    var builder = new AigBuilder(3);
    int[] in = builder.inputs();
    builder.addOutput(builder.or(builder.mux(in[0], in[1], in[2]), builder.and(in[1], in[2])));
    Aig result = RegionSaturation.apply(builder.build(), false, 1, Budget.unlimited());
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(builder.build()));
    assertThat(result.gateCount()).isEqualTo(3);
  }
}
