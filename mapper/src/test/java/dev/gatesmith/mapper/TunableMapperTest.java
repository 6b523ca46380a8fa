package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.tunable.ConnectionMapper;
import dev.gatesmith.mapper.tunable.TunableLutMapper;
import dev.gatesmith.mapper.tunable.TunableProof;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TunableMapperTest {
  @Property(tries = 150, seed = "1")
  void bothKindsOfNetlistComputeTheSourceAndConnectionsCostNoLutOrLevel(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 7) int inputs,
      @ForAll @IntRange(min = 1, max = 7) int parameters) {
    Aig source = TestCircuits.random(seed, 8, 40, 5);
    TunableNetlist luts = map(source, inputs, parameters);
    TunableNetlist routed = ConnectionMapper.map(luts, inputs, Budget.unlimited()).orElseThrow();
    for (TunableNetlist netlist : List.of(luts, routed)) {
      assertThat(TunableProof.check(source, netlist, Budget.unlimited()))
          .isInstanceOf(Verdict.Proved.class);
      assertThat(netlist.elements()).allMatch(lut -> !lut.isLut() || lut.fanins().size() <= inputs);
      for (int pattern = 0; pattern < 1 << source.inputCount(); pattern++) {
        assertThat(evaluate(netlist, pattern)).isEqualTo(BruteForce.evaluate(source, pattern));
      }
    }
    assertThat(luts.connectionCount()).isZero();
    assertThat(routed.lutCount()).isLessThanOrEqualTo(luts.lutCount());
    assertThat(routed.depth()).isLessThanOrEqualTo(luts.depth());
  }

  /** As in the paper's Figure 3: a function of a and b, or for one setting of a and c. */
  @Test
  void aLutOfTwoInputsServesThreeSignalsThroughConnections() {
    var gates = new AigBuilder(5);
    int[] in = gates.inputs();
    gates.addOutput(
        gates.mux(gates.and(in[0], in[1]), gates.xor(in[2], in[4]), gates.or(in[2], in[3])));
    TunableNetlist luts = map(gates.build(), 2, 2);
    TunableNetlist routed = ConnectionMapper.map(luts, 2, Budget.unlimited()).orElseThrow();
    assertThat(luts.lutCount()).isEqualTo(3);
    assertThat(List.of(routed.lutCount(), routed.connectionCount())).containsExactly(1, 2);
  }

  @Test
  void anInvertingMultiplexerKeepsOneLutSinceAWireCannotInvert() {
    var gates = new AigBuilder(3);
    gates.addOutput(Literal.not(gates.mux(gates.input(0), gates.input(1), gates.input(2))));
    TunableNetlist luts = map(gates.build(), 2, 1);
    assertThat(ConnectionMapper.map(luts, 2, Budget.unlimited()).orElseThrow().lutCount()).isOne();
  }

  /** The last LUT has too many parameters for a BDD, and reads a multiplexer that is inverted. */
  @Test
  void aLutOfManyParametersKeepsItsBitsBesideConnections() {
    var gates = new AigBuilder(23);
    int[] in = gates.inputs();
    int chosen = gates.mux(in[0], in[20], in[21]);
    gates.addOutput(gates.and(gates.xorAll(Arrays.copyOf(in, 20), 20), gates.xor(chosen, in[22])));
    Aig source = gates.build();
    TunableNetlist routed =
        ConnectionMapper.map(map(source, 2, 20), 2, Budget.unlimited()).orElseThrow();
    assertThat(List.of(routed.lutCount(), routed.connectionCount())).containsExactly(1, 2);
    assertThat(TunableProof.check(source, routed, Budget.unlimited()))
        .isInstanceOf(Verdict.Proved.class);
  }

  /** Both switches on would give the right OR in logic, and a short circuit on the chip. */
  @Test
  void theProofNoticesAShortCircuitAndAWrongBit() {
    var gates = new AigBuilder(3);
    gates.addOutput(gates.and(gates.input(0), gates.or(gates.input(1), gates.input(2))));
    var tuning = new AigBuilder(1);
    tuning.addOutputs(tuning.input(0), tuning.input(0));
    for (var element :
        List.of(
            new TunableNetlist.Connections(List.of(1, 2)),
            new TunableNetlist.TunableLut(List.of(1)))) {
      var netlist = new TunableNetlist(3, List.of(0), List.of(element), List.of(3), tuning.build());
      assertThat(TunableProof.check(gates.build(), netlist, Budget.unlimited()))
          .isInstanceOf(Verdict.Different.class);
    }
  }

  /** The first inputs are the parameters. */
  private static TunableNetlist map(Aig source, int inputs, int parameters) {
    var options =
        LutMapper.Options.usual(
            LutTarget.uniform(inputs), LutMapper.Method.PRIORITY_CUTS, 0, source.gateCount());
    List<Integer> first = IntStream.range(0, parameters).boxed().toList();
    return TunableLutMapper.map(source, first, options, Budget.unlimited(), Workers.SINGLE);
  }

  private static boolean[] evaluate(TunableNetlist netlist, int pattern) {
    boolean[] bits = BruteForce.evaluate(netlist.tuning(), pattern);
    boolean[] values = new boolean[netlist.inputCount() + netlist.elements().size()];
    for (int input = netlist.parameters().size(); input < netlist.inputCount(); input++) {
      values[input] = (pattern >> input & 1) != 0;
    }
    int signal = netlist.inputCount();
    int firstBit = 0;
    for (TunableNetlist.Element element : netlist.elements()) {
      int minterm = 0;
      for (int pin = 0; pin < element.fanins().size(); pin++) {
        boolean value = values[element.fanins().get(pin)];
        minterm |= value ? 1 << pin : 0;
        if (element instanceof TunableNetlist.Connections && bits[firstBit + pin]) {
          values[signal] = value;
        }
      }
      if (element instanceof TunableNetlist.FixedLut fixed) {
        values[signal] = (fixed.table().get(minterm / 64) >>> minterm & 1) != 0;
      } else if (element instanceof TunableNetlist.TunableLut) {
        values[signal] = bits[firstBit + minterm];
      }
      signal++;
      firstBit += element.bitCount();
    }
    boolean[] outputs = new boolean[netlist.outputs().size()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = values[netlist.outputs().get(i)];
    }
    return outputs;
  }
}
