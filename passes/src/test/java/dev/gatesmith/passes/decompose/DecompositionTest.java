package dev.gatesmith.passes.decompose;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.TableSynthesis;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DecompositionTest {
  @Property(tries = 150, seed = "1")
  void everyWayKeepsTheFunction(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int inputs) {
    Aig source = TestCircuits.random(seed, inputs, 60, 4);

    Decomposition.of(source, seed, Budget.unlimited())
        .ifPresent(
            result -> assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source)));
  }

  /** Nineteen comparators are the fewest that sort eight values. */
  @Example
  void thresholdsOfOneGroupBecomeASortingNetwork() {
    List<long[]> tables =
        IntStream.range(0, 8).mapToObj(i -> table(8, m -> Integer.bitCount(m) > i)).toList();

    assertThat(fewestGates(TableSynthesis.ofTables(tables, 8))).isEqualTo(2 * 19);
  }

  /** Four full adders of seven gates count seven bits. */
  @Example
  void aCountOfOnesBecomesAdders() {
    List<long[]> tables =
        IntStream.range(0, 3)
            .mapToObj(bit -> table(7, m -> (Integer.bitCount(m) >> bit) % 2 == 1))
            .toList();

    assertThat(fewestGates(TableSynthesis.ofTables(tables, 7))).isEqualTo(4 * 7);
  }

  /** An XOR of four ANDs whose inputs are far apart in the order. */
  @Example
  void disjointSupportsAreFoundInAnyOrder() {
    var builder = new AigBuilder(8);
    int sum = Literal.FALSE;
    for (int i = 0; i < 4; i++) {
      sum = builder.xor(sum, builder.and(builder.input(i), builder.input(i + 4)));
    }
    builder.addOutput(sum);
    long[] table = TruthTables.of(BruteForce.tables(builder.build()).get(0), 8);

    assertThat(fewestGates(TableSynthesis.ofTable(table, 8))).isEqualTo(4 + 3 * 3);
  }

  @Example
  void aSpentBudgetGivesNothing() {
    assertThat(Decomposition.of(TestCircuits.random(1, 8, 60, 4), 1, Budget.ofSeconds(0)))
        .isEmpty();
  }

  private static int fewestGates(Aig source) {
    return IntStream.range(0, 16)
        .mapToObj(seed -> Decomposition.of(source, seed, Budget.unlimited()).orElse(source))
        .peek(each -> assertThat(BruteForce.tables(each)).isEqualTo(BruteForce.tables(source)))
        .mapToInt(Aig::gateCount)
        .min()
        .orElseThrow();
  }

  private static long[] table(int variables, IntPredicate function) {
    var minterms = new BitSet();
    IntStream.range(0, 1 << variables).filter(function).forEach(minterms::set);
    return TruthTables.of(minterms, variables);
  }
}
