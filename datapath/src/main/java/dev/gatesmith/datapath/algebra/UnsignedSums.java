package dev.gatesmith.datapath.algebra;

import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordLayout;
import dev.gatesmith.circuit.word.WordOperator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Respells the sums of many operands so that no sign is extended. A signed operand gets its sign
 * bit inverted, a subtracted one all its bits, and one constant makes up for them all. A signed
 * product is split into an unsigned one and the rows of its sign bits, as in a Baugh-Wooley
 * multiplier.
 */
public final class UnsignedSums {
  private final WordGraph from;
  private final WordLayout layout;
  private final WordGraph graph = new WordGraph();
  private final int[] copies;

  private UnsignedSums(WordDesign design) {
    from = design.graph();
    layout = new WordLayout(design);
    copies = new int[from.size()];
  }

  /**
   * An equivalent design in a new graph.
   *
   * @throws ArithmeticException if a word gets too wide
   */
  public static WordDesign of(WordDesign design) {
    var sums = new UnsignedSums(design);
    Arrays.setAll(sums.copies, sums::copy);
    return design.with(sums.graph, node -> sums.copies[node]);
  }

  private int copy(int node) {
    WordOperator operator = from.operator(node);
    if (operator.arity() == 0) {
      return from.isConstant(node)
          ? graph.constant(from.value(node))
          : graph.input(from.value(node).intValue(), from.range(node));
    }
    if (layout.kind(node) == WordLayout.Kind.SUM) {
      var terms = new ArrayList<Multiple>();
      layout.addends(node).forEach(addend -> split(addend, layout.width(node), terms));
      if (terms.size() > 2) {
        var unsigned = new ArrayList<Multiple>();
        terms.forEach(term -> addUnsigned(term, layout.width(node), unsigned));
        return Multiple.sum(graph, unsigned);
      }
    }
    return graph.apply(
        operator, Arrays.stream(from.operands(node)).map(operand -> copies[operand]).toArray());
  }

  private void split(WordLayout.Addend addend, int width, List<Multiple> terms) {
    BigInteger sign = addend.negated() ? BigInteger.ONE.negate() : BigInteger.ONE;
    int first = copies[addend.factors().get(0)];
    if (addend.factors().size() == 1) {
      boolean isShifted =
          graph.operator(first) == WordOperator.SHIFT_LEFT
              && graph.isConstant(graph.operand(first, 1));
      terms.add(
          isShifted
              ? new Multiple(
                  graph.operand(first, 0),
                  sign.shiftLeft(graph.value(graph.operand(first, 1)).intValue()))
              : new Multiple(first, sign));
      return;
    }
    for (Multiple a : parts(first, width)) {
      for (Multiple b : parts(copies[addend.factors().get(1)], width)) {
        terms.add(
            new Multiple(
                product(a.node(), b.node()), sign.multiply(a.factor()).multiply(b.factor())));
      }
    }
  }

  private int product(int a, int b) {
    if (Interval.BIT.contains(graph.range(a))) {
      return graph.apply(WordOperator.MUX, a, b, graph.constant(0));
    }
    return Interval.BIT.contains(graph.range(b))
        ? product(b, a)
        : graph.apply(WordOperator.MULTIPLY, a, b);
  }

  /** A signed factor as its low bits, and its sign bit with a negative weight. */
  private List<Multiple> parts(int factor, int width) {
    Interval range = graph.range(factor);
    int top = range.width() - 1;
    if (!range.isSigned() || range.isConstant() || top == 0 || top + 1 >= width) {
      return List.of(new Multiple(factor, BigInteger.ONE));
    }
    int sign = graph.apply(WordOperator.NEGATE, graph.shiftRight(factor, top));
    return List.of(
        new Multiple(graph.wrap(factor, top, false), BigInteger.ONE),
        new Multiple(sign, BigInteger.ONE.shiftLeft(top).negate()));
  }

  private void addUnsigned(Multiple term, int width, List<Multiple> terms) {
    int node = term.node();
    int length = graph.range(node).width();
    if (graph.isConstant(node)
        || graph.operator(node) == WordOperator.MULTIPLY
        || length + term.shift() > width) {
      terms.add(term);
      return;
    }
    if (graph.range(node).isSigned()) {
      int bias = graph.constant(BigInteger.ONE.shiftLeft(length - 1));
      node = graph.apply(WordOperator.ADD, node, bias);
      terms.add(new Multiple(bias, term.factor().negate()));
    }
    if (term.isNegative()) {
      int ones = graph.constant(Interval.ofWidth(length, false).max());
      node = graph.apply(WordOperator.SUBTRACT, ones, node);
      terms.add(new Multiple(ones, term.factor()));
    }
    terms.add(new Multiple(node, term.factor().abs()));
  }
}
