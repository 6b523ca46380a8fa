package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.truth.TableSynthesis;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.mapper.lut.AshenhurstCurtis;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AshenhurstCurtisTest {
  @Test
  void anyTwoLutsInSeriesAreFoundAgainFromTheirTruthTable() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      int size = 3 + trial % 4;
      int inputs = size + 1 + random.nextInt(size - 1);
      var builder = new AigBuilder(inputs);
      int[] innerPins = Arrays.copyOfRange(builder.inputs(), inputs - size, inputs);
      int[] outerPins = Arrays.copyOf(builder.inputs(), size);
      outerPins[size - 1] = builder.append(randomLut(size, random), innerPins)[0];
      builder.addOutputs(builder.append(randomLut(size, random), outerPins));
      Aig source = builder.build();
      long[] table = TruthTables.of(BruteForce.tables(source).get(0), inputs);

      GateNetlist luts = AshenhurstCurtis.decompose(table, inputs, size, 4, random).orElseThrow();

      assertThat(luts.gates()).hasSize(2);
      assertThat(Netlists.agrees(luts, source)).as("trial %s", trial).isTrue();
    }
  }

  @Test
  void theMajorityOfFiveNeedsACodeOfTwoBitsWithFourInputs() {
    var ones = new BitSet();
    IntStream.range(0, 32).filter(minterm -> Integer.bitCount(minterm) > 2).forEach(ones::set);
    long[] table = TruthTables.of(ones, 5);
    var random = new SplittableRandom(1);

    // With two shared inputs that differ, the other two of the bound set leave three columns.
    assertThat(AshenhurstCurtis.decompose(table, 5, 4, 2, random)).isEmpty();
    GateNetlist luts = AshenhurstCurtis.decompose(table, 5, 4, 3, random).orElseThrow();
    assertThat(Netlists.agrees(luts, TableSynthesis.ofTable(table, 5))).isTrue();
  }

  private static Aig randomLut(int size, SplittableRandom random) {
    var bits = new BitSet();
    IntStream.range(0, 1 << size).forEach(minterm -> bits.set(minterm, random.nextBoolean()));
    return TableSynthesis.ofTable(TruthTables.of(bits, size), size);
  }
}
