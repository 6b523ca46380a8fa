package dev.gatesmith.datapath.algebra;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordOperator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes each word as a polynomial over atoms: inputs, quotients by powers of two, and what has no
 * such form. Words with one polynomial are equal; equal words may have different ones.
 *
 * <p>A wrap is {@code x - 2^w floor(x / 2^w)}, so it vanishes modulo a narrower width. A
 * multiplexer is {@code b + c (a - b)}, and {@code a | b} and {@code a ^ b} are sums with {@code a
 * & b}.
 */
public final class NormalForm {
  /** A node past these limits is an atom. */
  private static final int MAX_TERMS = 2000;

  private static final int MAX_TERM_PAIRS = 20_000;
  private static final int MAX_DEGREE = 64;

  private final WordGraph graph;
  private final BitSet inputsAsBits;
  private final List<Polynomial> forms = new ArrayList<>();
  private final Map<List<Object>, Polynomial> atoms = new HashMap<>();
  private final Map<Integer, Interval> ranges = new HashMap<>();

  /** The graph may go on growing. */
  public NormalForm(WordGraph graph) {
    this(graph, new BitSet());
  }

  private NormalForm(WordGraph graph, BitSet inputsAsBits) {
    this.graph = graph;
    this.inputsAsBits = inputsAsBits;
  }

  /** Whether two designs with the same ports are shown to be equivalent within the budget. */
  public static boolean proves(WordDesign first, WordDesign second, Budget budget) {
    var both = new WordGraph();
    WordDesign a = first.copyTo(both);
    WordDesign b = second.copyTo(both);
    var sliced = new BitSet();
    for (int node = 0; node < both.size(); node++) {
      if (both.operator(node).isWrap() || both.operator(node) == WordOperator.SHIFT_RIGHT) {
        sliced.set(both.operand(node, 0));
      }
    }
    return new NormalForm(both).agreesOn(a, b, budget)
        || new NormalForm(both, sliced).agreesOn(a, b, budget);
  }

  /** A value that two nodes share only if they are equal on every input. */
  public Object of(int node) {
    return polynomial(node);
  }

  private boolean agreesOn(WordDesign a, WordDesign b, Budget budget) {
    for (int node = 0; node < graph.size(); node++) {
      if (!budget.remains()) {
        return false;
      }
      polynomial(node);
    }
    for (int port : a.outputs()) {
      Polynomial difference =
          polynomial(a.nodes().get(port)).minus(polynomial(b.nodes().get(port)));
      if (difference.multiplesOfPower(a.ports().get(port).width()).size() != difference.size()) {
        return false;
      }
    }
    return true;
  }

  private Polynomial polynomial(int node) {
    while (forms.size() <= node) {
      int next = forms.size();
      long pairs = 1;
      for (int operand : graph.operands(next)) {
        pairs *= Math.max(1, forms.get(operand).size());
      }
      WordOperator operator = graph.operator(next);
      boolean adds = operator == WordOperator.ADD || operator == WordOperator.SUBTRACT;
      Polynomial form = adds || pairs <= MAX_TERM_PAIRS ? expand(next) : opaque(next);
      forms.add(form.size() <= MAX_TERMS && form.degree() <= MAX_DEGREE ? form : opaque(next));
    }
    return forms.get(node);
  }

  private Polynomial opaque(int node) {
    return atom(graph.range(node), "node", node);
  }

  private Polynomial expand(int node) {
    WordOperator operator = graph.operator(node);
    if (operator.arity() == 0) {
      return operator == WordOperator.INPUT ? input(node) : Polynomial.constant(graph.value(node));
    }
    int first = graph.operand(node, 0);
    int second = graph.operand(node, Math.min(1, operator.arity() - 1));
    Polynomial a = forms.get(first);
    Polynomial b = forms.get(second);
    return switch (operator) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case NEGATE -> a.negated();
      case NOT -> a.negated().minus(Polynomial.ONE);
      case SHIFT_LEFT -> a.times(powerOfTwo(second));
      case SHIFT_RIGHT ->
          shiftsByConstant(node) ? floor(a, amount(node)) : atom(graph.range(node), ">>", a, b);
      case AND -> and(first, second);
      case OR -> a.plus(b).minus(and(first, second));
      case XOR -> a.plus(b).minus(and(first, second).shiftedLeft(1));
      case LESS -> isNegative(a.minus(b));
      case EQUAL -> isZero(a.minus(b));
      case MUX -> mux(first, b, forms.get(graph.operand(node, 2)));
      default -> wrap(first, graph.value(second).intValue(), operator == WordOperator.WRAP_SIGNED);
    };
  }

  private Polynomial input(int node) {
    if (!inputsAsBits.get(node)) {
      return opaque(node);
    }
    Interval range = graph.range(node);
    Polynomial sum = Polynomial.constant(BigInteger.ZERO);
    for (int bit = 0; bit < range.width(); bit++) {
      Polynomial term = atom(Interval.BIT, "bit", node, bit).shiftedLeft(bit);
      sum = range.isSigned() && bit == range.width() - 1 ? sum.minus(term) : sum.plus(term);
    }
    return sum;
  }

  private boolean shiftsByConstant(int node) {
    return graph.operator(node) == WordOperator.SHIFT_RIGHT
        && graph.isConstant(graph.operand(node, 1))
        && graph.value(graph.operand(node, 1)).compareTo(BigInteger.valueOf(Interval.MAX_WIDTH))
            <= 0;
  }

  private int amount(int shift) {
    return graph.value(graph.operand(shift, 1)).intValue();
  }

  /** A slice is taken from the unshifted word, so that neighbouring slices share their atoms. */
  private Polynomial wrap(int node, int width, boolean signed) {
    int low = shiftsByConstant(node) ? amount(node) : 0;
    Polynomial whole = forms.get(shiftsByConstant(node) ? graph.operand(node, 0) : node);
    Polynomial biased = signed ? whole.plus(Polynomial.ONE.shiftedLeft(low + width - 1)) : whole;
    return forms.get(node).minus(floor(biased, low + width).shiftedLeft(width));
  }

  private Polynomial floor(Polynomial dividend, int exponent) {
    Polynomial whole = dividend.multiplesOfPower(exponent);
    Polynomial rest = dividend.minus(whole.shiftedLeft(exponent));
    Interval range = range(rest);
    var quotients =
        new Interval(range.min().shiftRight(exponent), range.max().shiftRight(exponent));
    return whole.plus(atom(quotients, "floor", rest, exponent));
  }

  private Polynomial isNegative(Polynomial value) {
    Interval range = range(value);
    return floor(value, range.width() - (range.isSigned() ? 1 : 0)).negated();
  }

  private Polynomial isZero(Polynomial value) {
    return value.size() == 0
        ? Polynomial.ONE
        : atom(Interval.BIT, "==", Set.of(value, value.negated()));
  }

  private Polynomial mux(int condition, Polynomial whenTrue, Polynomial whenFalse) {
    Polynomial value = forms.get(condition);
    Polynomial select =
        Interval.BIT.contains(graph.range(condition)) ? value : Polynomial.ONE.minus(isZero(value));
    return whenFalse.plus(select.times(whenTrue.minus(whenFalse)));
  }

  /** A sum or a choice of amounts is a product or a choice of powers. */
  private Polynomial powerOfTwo(int amount) {
    int[] parts = graph.operands(amount);
    boolean splits =
        Arrays.stream(parts)
            .allMatch(part -> Interval.ofWidth(Byte.SIZE, false).contains(graph.range(part)));
    if (splits && graph.operator(amount) == WordOperator.ADD) {
      return powerAtom(parts[0]).times(powerAtom(parts[1]));
    }
    return splits && graph.operator(amount) == WordOperator.MUX
        ? mux(parts[0], powerAtom(parts[1]), powerAtom(parts[2]))
        : powerAtom(amount);
  }

  private Polynomial powerAtom(int amount) {
    Interval powers =
        Interval.of(WordOperator.SHIFT_LEFT, Interval.of(BigInteger.ONE), graph.range(amount));
    return atom(powers, "<<", forms.get(amount));
  }

  private Polynomial and(int first, int second) {
    Polynomial a = forms.get(first);
    Polynomial b = forms.get(second);
    Interval masks = Interval.ofWidth(1, true);
    if (masks.contains(graph.range(first)) || masks.contains(graph.range(second))) {
      return a.times(b).negated();
    }
    if (Interval.BIT.contains(graph.range(first).hull(graph.range(second)))) {
      return a.times(b);
    }
    Interval range = Interval.of(WordOperator.AND, graph.range(first), graph.range(second));
    return a.equals(b) ? a : atom(range, "&", Set.of(a, b));
  }

  /** The one variable for a key. A word of two values is written with a variable that is 0 or 1. */
  private Polynomial atom(Interval range, Object... key) {
    if (range.isConstant()) {
      return Polynomial.constant(range.min());
    }
    boolean isBit = range.max().subtract(range.min()).equals(BigInteger.ONE);
    int variable = isBit ? -1 - atoms.size() : atoms.size();
    return atoms.computeIfAbsent(
        List.of(key),
        unused -> {
          ranges.put(variable, isBit ? Interval.BIT : range);
          return Polynomial.variable(variable)
              .plus(Polynomial.constant(isBit ? range.min() : BigInteger.ZERO));
        });
  }

  private Interval range(Polynomial polynomial) {
    Interval sum = Interval.of(BigInteger.ZERO);
    for (Map.Entry<List<Integer>, BigInteger> term : polynomial.terms().entrySet()) {
      sum =
          sum.plus(
              term.getKey().stream()
                  .map(ranges::get)
                  .reduce(Interval.of(term.getValue()), Interval::times));
    }
    return sum;
  }
}
