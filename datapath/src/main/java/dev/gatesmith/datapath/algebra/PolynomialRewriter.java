package dev.gatesmith.datapath.algebra;

import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordLayout;
import dev.gatesmith.circuit.word.WordOperator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies out a design's sums and products, and builds them anew with random choices: schemes
 * such as Horner's and Estrin's, rows of multiplexers, and an {@link AdderGraph}. Rewrite rules
 * would need many steps through worse forms to reach these.
 */
public final class PolynomialRewriter {
  /** A sum or product past these limits is not multiplied out. */
  private static final int MAX_TERMS = 128;

  private static final int MAX_DEGREE = 12;

  /** The widest word whose bits may each select a row. */
  private static final int MAX_ROWS = 32;

  private final WordGraph graph;
  private final Random random;

  private PolynomialRewriter(WordGraph graph, Random random) {
    this.graph = graph;
    this.random = random;
  }

  /**
   * Adds new forms to the design's graph, and returns the nodes that they are made of. Nothing is
   * claimed about them: a {@link NormalForm} tells which old nodes they equal.
   *
   * @throws ArithmeticException if a word gets too wide
   */
  public static BitSet rewrite(WordDesign design, Random random) {
    return new PolynomialRewriter(design.graph(), random).rewrite(design);
  }

  private BitSet rewrite(WordDesign design) {
    BitSet live = design.liveNodes();
    var layout = new WordLayout(design);
    boolean keepsSharedSums = random.nextInt(4) == 0;
    var expansions = new Polynomial[live.length()];
    var leaves = new BitSet();
    var roots = new BitSet();
    design.nodes().forEach(roots::set);
    for (int node : live.stream().toArray()) {
      IntFunction<Polynomial> operands =
          operand -> leaves.get(operand) ? Polynomial.variable(operand) : expansions[operand];
      Polynomial expansion = expand(node, layout.kind(node), operands);
      if (expansion == null || expansion.size() > MAX_TERMS || expansion.degree() > MAX_DEGREE) {
        leaves.set(node);
        Arrays.stream(graph.operands(node)).forEach(roots::set);
      } else {
        expansions[node] = expansion;
        if (keepsSharedSums && layout.kind(node) == WordLayout.Kind.SUM && random.nextBoolean()) {
          leaves.set(node);
          roots.set(node);
        }
      }
    }
    roots.and(live);
    List<List<Multiple>> rows =
        roots.stream()
            .mapToObj(root -> expansions[root])
            .filter(Objects::nonNull)
            .map(this::linear)
            .toList();
    var made = new BitSet();
    new AdderGraph(graph, random).build(rows).forEach(made::set);
    for (int node = made.length() - 1; node >= 0; node = made.previousSetBit(node - 1)) {
      Arrays.stream(graph.operands(node))
          .filter(operand -> !leaves.get(operand))
          .forEach(made::set);
    }
    return made;
  }

  /** Null for a node that is no ring operation, or is a concatenation. */
  private @Nullable Polynomial expand(int node, WordLayout.Kind kind, IntFunction<Polynomial> of) {
    int[] operands = graph.operands(node);
    return switch (graph.operator(node)) {
      case CONSTANT -> Polynomial.constant(graph.value(node));
      case ADD ->
          kind == WordLayout.Kind.WIRING && random.nextBoolean()
              ? null
              : of.apply(operands[0]).plus(of.apply(operands[1]));
      case SUBTRACT -> of.apply(operands[0]).minus(of.apply(operands[1]));
      case NEGATE -> of.apply(operands[0]).negated();
      case MULTIPLY -> of.apply(operands[0]).times(of.apply(operands[1]));
      case SHIFT_LEFT ->
          graph.isConstant(operands[1])
              ? of.apply(operands[0]).shiftedLeft(graph.value(operands[1]).intValue())
              : null;
      default -> null;
    };
  }

  /** Builds the products of a polynomial, and returns it as a linear combination of nodes. */
  private List<Multiple> linear(Polynomial polynomial) {
    var row = new ArrayList<Multiple>();
    Polynomial rest = polynomial;
    for (List<Integer> factor = commonFactor(rest);
        !factor.isEmpty();
        factor = commonFactor(rest)) {
      Polynomial quotient = quotient(rest, factor);
      rest = rest.minus(quotient.times(Polynomial.monomial(factor, BigInteger.ONE)));
      if (selectsRows(factor, quotient) && random.nextBoolean()) {
        rest = rest.plus(addRows(factor.get(0), quotient, row));
      } else {
        int cofactor = new AdderGraph(graph, random).build(List.of(linear(quotient))).get(0);
        row.add(
            new Multiple(
                graph.apply(WordOperator.MULTIPLY, product(factor), cofactor), BigInteger.ONE));
      }
    }
    new HashMap<>(rest.terms())
        .forEach((monomial, coefficient) -> row.add(new Multiple(product(monomial), coefficient)));
    row.sort(Comparator.comparingInt(Multiple::node));
    return row;
  }

  /** A power of a variable that divides several terms, or else nothing. */
  private List<Integer> commonFactor(Polynomial polynomial) {
    var counts = new TreeMap<Integer, Double>();
    for (List<Integer> monomial : polynomial.terms().keySet()) {
      if (monomial.size() > 1) {
        monomial.stream().distinct().forEach(variable -> counts.merge(variable, 1.0, Double::sum));
      }
    }
    counts.values().removeIf(count -> count < 2);
    if (counts.isEmpty() || random.nextInt(8) == 0) {
      return List.of();
    }
    counts.replaceAll((variable, count) -> count + 1.5 * random.nextDouble());
    int variable = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    int exponent = 1;
    while (random.nextBoolean()
        && quotient(polynomial, Collections.nCopies(2 * exponent, variable)).size() > 1) {
      exponent *= 2;
    }
    return Collections.nCopies(exponent, variable);
  }

  /** The terms that a power divides, divided by it. */
  private static Polynomial quotient(Polynomial polynomial, List<Integer> power) {
    var terms = new HashMap<List<Integer>, BigInteger>();
    polynomial
        .terms()
        .forEach(
            (monomial, coefficient) -> {
              int at = Collections.indexOfSubList(monomial, power);
              if (at >= 0) {
                var rest = new ArrayList<>(monomial);
                rest.subList(at, at + power.size()).clear();
                terms.put(rest, coefficient);
              }
            });
    return new Polynomial(terms);
  }

  /** Whether the product is {@code x (b - c)} times a constant, for a narrow unsigned x. */
  private boolean selectsRows(List<Integer> factor, Polynomial quotient) {
    return factor.size() == 1
        && Interval.ofWidth(MAX_ROWS, false).contains(graph.range(factor.get(0)))
        && quotient.size() == 2
        && quotient.terms().values().stream().reduce(BigInteger.ZERO, BigInteger::add).signum()
            == 0;
  }

  /** Each bit of x selects b or c as a row. The rows add up to x (b - c) + (2^w - 1) c. */
  private Polynomial addRows(int x, Polynomial difference, List<Multiple> row) {
    var positive = Collections.max(difference.terms().entrySet(), Map.Entry.comparingByValue());
    var negative = Collections.min(difference.terms().entrySet(), Map.Entry.comparingByValue());
    int b = product(positive.getKey());
    int c = product(negative.getKey());
    int width = graph.range(x).width();
    for (int bit = 0; bit < width; bit++) {
      row.add(
          new Multiple(
              graph.apply(WordOperator.MUX, graph.slice(x, bit, 1), b, c),
              positive.getValue().shiftLeft(bit)));
    }
    return Polynomial.monomial(
        negative.getKey(), negative.getValue().multiply(Interval.ofWidth(width, false).max()));
  }

  /** Equal factors are squared first, so that monomials share their powers. */
  private int product(List<Integer> monomial) {
    var factors = new ArrayList<>(monomial);
    while (factors.size() > 1) {
      Collections.sort(factors);
      int at =
          IntStream.range(1, factors.size())
              .filter(i -> factors.get(i).equals(factors.get(i - 1)))
              .findFirst()
              .orElse(1);
      int second = factors.remove(at);
      factors.set(at - 1, graph.apply(WordOperator.MULTIPLY, factors.get(at - 1), second));
    }
    return factors.isEmpty() ? graph.constant(1) : factors.get(0);
  }
}
