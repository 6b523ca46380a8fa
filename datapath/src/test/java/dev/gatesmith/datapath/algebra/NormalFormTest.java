package dev.gatesmith.datapath.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordOperator;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NormalFormTest {
  private static final List<Interval> INPUTS =
      List.of(Interval.ofWidth(3, true), Interval.ofWidth(2, false), Interval.BIT);

  private static WordGraph randomGraph(Random random) {
    var graph = new WordGraph();
    INPUTS.forEach(range -> graph.input(graph.size(), range));
    IntStream.rangeClosed(-1, 3).forEach(graph::constant);
    List<WordOperator> operators =
        Arrays.stream(WordOperator.values()).filter(operator -> operator.arity() > 0).toList();
    while (graph.size() < 60) {
      WordOperator operator = operators.get(random.nextInt(operators.size()));
      int[] operands = random.ints(operator.arity(), 0, graph.size()).toArray();
      boolean shifts = operator == WordOperator.SHIFT_LEFT || operator == WordOperator.SHIFT_RIGHT;
      if (operator.isWrap() || (shifts && random.nextBoolean())) {
        operands[1] = graph.constant(1 + random.nextInt(3));
      } else if (shifts) {
        operands[1] = graph.wrap(operands[1], 2, false);
      }
      if (Arrays.stream(operands).allMatch(operand -> graph.range(operand).width() < 20)) {
        graph.apply(operator, operands);
      }
    }
    return graph;
  }

  @Test
  void nodesWithOneFormAreEqualOnEveryInputAndStayInTheirRanges() {
    var random = new Random(1);
    int united = 0;
    for (int trial = 0; trial < 150; trial++) {
      WordGraph graph = randomGraph(random);
      var forms = new NormalForm(graph);
      var first = new HashMap<Object, Integer>();
      int[] twins =
          IntStream.range(0, graph.size())
              .map(node -> first.computeIfAbsent(forms.of(node), form -> node))
              .toArray();
      united += graph.size() - first.size();
      for (int pattern = 0; pattern < 64; pattern++) {
        int[] inputs = {(pattern & 7) - 4, pattern >> 3 & 3, pattern >> 5};
        BigInteger[] values = graph.evaluate(input -> BigInteger.valueOf(inputs[input]));
        assertThat(
                IntStream.range(0, values.length)
                    .filter(
                        node ->
                            !values[node].equals(values[twins[node]])
                                || !graph.range(node).contains(Interval.of(values[node]))))
            .as("trial %d", trial)
            .isEmpty();
      }
    }
    assertThat(united).isGreaterThan(100);
  }
}
