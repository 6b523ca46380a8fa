package dev.gatesmith.approx.template;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.verify.error.OutputLayout;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TemplateTest {
  /** The least worst case of a whole 2-bit operator in one cell of the grid. */
  private static int leastWorstCase(
      IntBinaryOperator operator, int outputs, int literals, int products) {
    for (int bound = 0; ; bound++) {
      long[] allowed = new long[16];
      for (int pattern = 0; pattern < allowed.length; pattern++) {
        for (int value = 0; value < 1 << outputs; value++) {
          boolean isNear =
              Math.abs(value - operator.applyAsInt(pattern & 3, pattern >> 2)) <= bound;
          allowed[pattern] |= isNear ? 1L << value : 0;
        }
      }
      Optional<List<Cover>> covers =
          new SopTemplate(allowed, outputs, products, Budget.unlimited()).solve(literals, 100_000);
      if (covers.isPresent()) {
        for (int pattern = 0; pattern < allowed.length; pattern++) {
          int value = 0;
          for (int output = 0; output < outputs; output++) {
            value |= (int) (covers.get().get(output).table()[0] >> pattern & 1) << output;
          }
          assertThat(allowed[pattern] >> value & 1).isOne();
        }
        return bound;
      }
    }
  }

  @Test
  void eachCellReachesTheWorstCaseThatExhaustiveSearchDoes() {
    assertThat(
            IntStream.rangeClosed(0, 4)
                .map(literals -> leastWorstCase(Integer::sum, 3, literals, 1)))
        .containsExactly(3, 2, 2, 2, 2);
    assertThat(
            IntStream.rangeClosed(1, 4)
                .map(literals -> leastWorstCase(Integer::sum, 3, literals, 2)))
        .containsExactly(2, 1, 1, 1);
    assertThat(
            IntStream.rangeClosed(0, 4)
                .map(literals -> leastWorstCase((a, b) -> a * b, 4, literals, 2)))
        .containsExactly(5, 4, 2, 2, 1);
    assertThat(leastWorstCase((a, b) -> a * b, 4, 4, 4)).isZero();
  }

  @Test
  void aGateIsFeasibleFromItsLeastErrorOn() {
    // A 2-bit number plus one bit.
    var builder = new AigBuilder(3);
    int carry = builder.and(builder.input(0), builder.input(2));
    builder.addOutputs(
        builder.and(builder.or(builder.input(0), builder.input(2)), Literal.not(carry)),
        builder.xor(builder.input(1), carry),
        builder.and(builder.input(1), carry));
    Aig graph = builder.build();
    Simulation exact = Simulation.exhaustive(graph);
    var all = new BitSet();
    all.set(graph.firstGate(), graph.nodeCount());
    for (int threshold = 0; threshold <= 2; threshold++) {
      BitSet feasible =
          new DistanceProbe(
                  graph,
                  IntStream.range(0, 3)
                      .mapToObj(i -> new long[] {TruthTables.variable(i, 0)})
                      .toArray(long[][]::new),
                  IntStream.range(0, 3)
                      .mapToObj(i -> new long[] {exact.word(graph.output(i), 0)})
                      .toArray(long[][]::new),
                  OutputLayout.whole(3, false).words(),
                  List.of(BigInteger.valueOf(threshold)))
              .feasibleGates(all);
      assertThat(feasible.get(Literal.node(graph.output(0)))).isEqualTo(threshold >= 1);
      assertThat(feasible.get(Literal.node(graph.output(1)))).isEqualTo(threshold >= 2);
      assertThat(feasible.get(Literal.node(carry)))
          .as("its errors of 2 and -1 add up")
          .isEqualTo(threshold >= 1);
    }
  }
}
