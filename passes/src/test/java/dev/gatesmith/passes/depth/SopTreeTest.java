package dev.gatesmith.passes.depth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.fixtures.BruteForce;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SopTreeTest {
  private static final int SIZE = TruthTables.WORD_VARIABLES;

  @Property(tries = 1000, seed = "1")
  void theTreeHasTheFunctionAndIsNoLaterThanItsWeight(
      @ForAll long function, @ForAll boolean negated, @ForAll long seed) {
    int[] arrivals = new SplittableRandom(seed).ints(SIZE, 0, 8).toArray();
    var form = new SopForm(function, negated);
    var builder = new AigBuilder(SIZE);
    var tree = new SopTree();
    for (int i = 0; i < SIZE; i++) {
      tree.setLevel(i, arrivals[i]);
      tree.setLiteral(i, builder.inputs()[i]);
    }

    tree.arrange(form, SIZE);
    builder.addOutput(tree.build(builder));
    Aig graph = builder.build();

    int latest = Arrays.stream(arrivals).max().orElseThrow();
    long[] weights = Arrays.stream(arrivals).mapToLong(at -> SopForm.weight(at, latest)).toArray();
    assertThat(BruteForce.tables(graph)).containsExactly(BitSet.valueOf(new long[] {function}));
    assertThat(graph.gateCount()).isLessThanOrEqualTo(form.gates());
    assertThat(DepthLimit.of(arrivals, new int[1]).levels(graph)[Literal.node(graph.output(0))])
        .isLessThanOrEqualTo(SopForm.level(form.weight(weights), latest));
  }
}
