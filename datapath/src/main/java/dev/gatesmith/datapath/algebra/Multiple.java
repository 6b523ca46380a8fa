package dev.gatesmith.datapath.algebra;

import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordOperator;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;

/** A node times a constant that is not 0. */
record Multiple(int node, BigInteger factor) {
  int shift() {
    return factor.getLowestSetBit();
  }

  /** The magnitude of the factor without its powers of two. */
  BigInteger oddPart() {
    return factor.abs().shiftRight(shift());
  }

  boolean isNegative() {
    return factor.signum() < 0;
  }

  /** Adds up multiples whose factors are powers of two, or whose nodes are constants. */
  static int sum(WordGraph graph, List<Multiple> terms) {
    BigInteger constant = BigInteger.ZERO;
    int sum = graph.constant(0);
    for (Multiple term :
        terms.stream().sorted(Comparator.comparing(Multiple::isNegative)).toList()) {
      if (graph.isConstant(term.node)) {
        constant = constant.add(graph.value(term.node).multiply(term.factor));
      } else {
        int magnitude =
            graph.apply(WordOperator.MULTIPLY, term.node, graph.constant(term.factor.abs()));
        sum =
            graph.apply(
                term.isNegative() ? WordOperator.SUBTRACT : WordOperator.ADD, sum, magnitude);
      }
    }
    return graph.apply(WordOperator.ADD, sum, graph.constant(constant));
  }
}
