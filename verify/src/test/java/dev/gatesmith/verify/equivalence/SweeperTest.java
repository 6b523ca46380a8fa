package dev.gatesmith.verify.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SweeperTest {
  private static final Sweeper.Options THOROUGH = new Sweeper.Options(100_000, Long.MAX_VALUE);

  @Property(tries = 40, seed = "1")
  void findsForEachNodeTheEarliestWithItsTruthTable(@ForAll long seed) {
    Aig graph = Variants.restructured(TestCircuits.random(seed, 11, 100, 8), seed);
    var builder = new AigBuilder(graph.inputCount());
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      builder.and(graph.fanin0(gate), graph.fanin1(gate));
    }
    for (int literal = 0; literal < 2 * graph.nodeCount(); literal++) {
      builder.addOutput(literal);
    }
    List<BitSet> tables = BruteForce.tables(builder.build());
    var earliest = new HashMap<BitSet, Integer>();
    for (int literal = 0; literal < tables.size(); literal++) {
      earliest.putIfAbsent(tables.get(literal), literal);
    }
    int[] representatives = Sweeper.representatives(graph, THOROUGH, Budget.unlimited());
    for (int node = 0; node < graph.nodeCount(); node++) {
      assertThat(representatives[node]).isEqualTo(earliest.get(tables.get(Literal.of(node))));
    }
  }

  @Property(tries = 30, seed = "2")
  void aLibraryConfirmsEveryMergeInWideCircuits(@ForAll long seed) {
    Aig graph = Variants.restructured(TestCircuits.random(seed, 40, 600, 60), seed);
    var builder = new AigBuilder(graph.inputCount());
    builder.append(graph, builder.inputs());
    var oracle = new LogicNgOracle(builder);
    int[] representatives =
        Sweeper.representatives(graph, Sweeper.Options.forGraph(graph), Budget.unlimited());
    int merged = 0;
    for (int node = 0; node < representatives.length; node++) {
      if (representatives[node] != Literal.of(node)) {
        assertThat(oracle.areEqual(Literal.of(node), representatives[node])).isTrue();
        merged++;
      }
    }
    assertThat(merged).isPositive();
  }

  @Property(tries = 100, seed = "3")
  void mergingKeepsTheFunctionAndOnRequestTheDepth(@ForAll long seed, @ForAll boolean keepDepth) {
    Aig graph = Variants.restructured(TestCircuits.random(seed, 7, 80, 6), seed);
    Aig merged =
        Sweeper.merge(
            graph, keepDepth ? DepthLimit.SOURCE : DepthLimit.NONE, THOROUGH, Budget.unlimited());
    assertThat(BruteForce.tables(merged)).isEqualTo(BruteForce.tables(graph));
    assertThat(merged.gateCount()).isLessThanOrEqualTo(graph.gateCount());
    assertThat(!keepDepth || merged.depth() <= graph.depth()).isTrue();
  }

  @Test
  void keepsAShallowCopyThatTheLongestPathNeeds() {
    var builder = new AigBuilder(5);
    int[] in = builder.inputs();
    builder.addOutput(builder.and(builder.and(builder.and(in[0], in[1]), in[2]), in[3]));
    int tree = builder.and(builder.and(in[0], in[1]), builder.and(in[2], in[3]));
    builder.addOutput(builder.and(tree, in[4]));
    Aig graph = builder.build();
    Aig smallest = Sweeper.merge(graph, DepthLimit.NONE, THOROUGH, Budget.unlimited());
    assertThat(List.of(smallest.gateCount(), smallest.depth())).containsExactly(4, 4);
    assertThat(Sweeper.merge(graph, DepthLimit.SOURCE, THOROUGH, Budget.unlimited()).depth())
        .isEqualTo(3);
  }

  @Test
  void aSpentBudgetChangesNothing() {
    Aig graph = Variants.restructured(TestCircuits.random(1, 7, 80, 6), 1);
    assertThat(Sweeper.merge(graph, DepthLimit.NONE, THOROUGH, Budget.ofSeconds(0)))
        .isEqualTo(graph);
  }
}
