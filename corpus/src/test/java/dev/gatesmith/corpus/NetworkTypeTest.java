package dev.gatesmith.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.corpus.network.BooleanNetwork;
import dev.gatesmith.corpus.network.NetworkType;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NetworkTypeTest {
  @Test
  void everyNetworkKeepsTheFunctionAndHasNoBuffer() {
    for (int seed = 0; seed < 6; seed++) {
      Aig source = TestCircuits.random(seed, 6, 50, 5);
      for (NetworkType type : NetworkType.values()) {
        BooleanNetwork network = type.recast(source);
        assertThat(BruteForce.tables(network.toAig())).isEqualTo(BruteForce.tables(source));
        assertThat(network.asTables().gates())
            .filteredOn(gate -> gate.fanins().length == 1)
            .allMatch(gate -> ((GateNetlist.Lut) gate).table()[0] == 0x5555_5555_5555_5555L);
      }
    }
  }

  @Test
  void theNodeWiseNetworksExpandToTheGraphThatTheyCameFrom() {
    Aig source = TestCircuits.random(1, 8, 200, 8);
    for (NetworkType type : List.of(NetworkType.AIG, NetworkType.OIG, NetworkType.MIG)) {
      BooleanNetwork network = type.recast(source);
      assertThat(network.toAig()).isEqualTo(source);
      assertThat(network.gateCount()).isEqualTo(source.gateCount());
      assertThat(network.depth()).isEqualTo(source.depth());
    }
  }

  @Test
  void aMultiplexerAndAnXorAreOneGateWhereTheNetworkHasIt() {
    var builder = new AigBuilder(5);
    int[] in = builder.inputs();
    builder.addOutputs(builder.mux(in[0], in[1], in[2]), builder.xor(in[3], in[4]));
    Aig source = builder.build();

    assertThat(Stream.of(NetworkType.values()).map(type -> type.recast(source).gateCount()))
        .containsExactly(6, 6, 4, 6, 4, 2);
  }

  @Test
  void probabilitiesAreExactOnFewInputsAndEstimatedOnMany() {
    for (int inputs : new int[] {3, 12, 40}) {
      var builder = new AigBuilder(inputs);
      builder.addOutput(builder.or(builder.input(0), builder.input(inputs - 1)));
      BooleanNetwork network = NetworkType.MIG.recast(builder.build());

      double share = network.probabilities(1)[network.netlist().outputs().get(0)];
      assertThat(Math.abs(share - 0.75)).isLessThanOrEqualTo(inputs > 12 ? 0.03 : 0);
    }
  }
}
