package dev.gatesmith.verify.algebraic;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.BitPolynomial;
import dev.gatesmith.circuit.arithmetic.BitPolynomial.Term;
import dev.gatesmith.circuit.arithmetic.SignedDigits;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.simulation.Simulation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Guesses the polynomial of degree two that a graph's outputs are, read as one number. Its values
 * with at most two inputs true fix every coefficient, whatever the inputs' names and order. The
 * guess proves nothing.
 */
final class PolynomialFit {
  private static final int MAX_INPUTS = 1024;

  /** The square of a wider word's error would overflow a double. */
  private static final int MAX_OUTPUTS = 384;

  private static final int MAX_TERMS = 1 << 15;
  private static final int DEGREE_TESTS = 16;
  private static final int RANDOM_TESTS = 64;

  private final Aig graph;
  private final boolean signed;
  private final Simulation simulation;
  private final int[] support;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Term> terms = new ArrayList<>();

  private PolynomialFit(Aig graph, boolean signed) {
    this.graph = graph;
    this.signed = signed;
    simulation = new Simulation(graph, 1);
    int[] references = graph.referenceCounts();
    support =
        IntStream.range(0, graph.inputCount())
            .filter(input -> references[Literal.node(graph.input(input))] > 0)
            .toArray();
  }

  /** Empty if simulation shows that there is no such polynomial, or it is too large. */
  static Optional<BitPolynomial> of(Aig graph, boolean signed, Budget budget) {
    var fit = new PolynomialFit(graph, signed);
    return fit.support.length <= MAX_INPUTS
            && graph.outputCount() <= MAX_OUTPUTS
            && fit.seemsQuadratic()
        ? fit.interpolate(budget).filter(fit::agreesOnRandomInputs)
        : Optional.empty();
  }

  /** The third differences of a quadratic are zero. This turns most other logic away at once. */
  private boolean seemsQuadratic() {
    var patterns = new ArrayList<BitSet>();
    for (int test = 0; test < DEGREE_TESTS; test++) {
      int[] parts = random.ints(support.length, 0, 3).toArray();
      for (int corner = 0; corner < 8; corner++) {
        var pattern = new BitSet();
        for (int i = 0; i < support.length; i++) {
          pattern.set(support[i], (corner >> parts[i] & 1) != 0);
        }
        patterns.add(pattern);
      }
    }
    List<BigInteger> values = valuesAt(patterns);
    BigInteger difference = BigInteger.ZERO;
    for (int i = 0; i < values.size(); i++) {
      BigInteger value = values.get(i);
      difference = difference.add(Integer.bitCount(i % 8) % 2 == 0 ? value : value.negate());
      if (i % 8 == 7 && difference.signum() != 0) {
        return false;
      }
    }
    return true;
  }

  private Optional<BitPolynomial> interpolate(Budget budget) {
    BigInteger constant = valuesAt(List.of(new BitSet())).get(0);
    List<BigInteger> alone = valuesAt(IntStream.of(support).mapToObj(i -> both(i, i)).toList());
    for (int i = 0; i < support.length; i++) {
      int input = support[i];
      addTerms(input, input, alone.get(i).subtract(constant));
      List<BigInteger> paired =
          valuesAt(IntStream.of(support).limit(i).mapToObj(other -> both(other, input)).toList());
      for (int j = 0; j < i; j++) {
        addTerms(
            support[j],
            input,
            paired.get(j).subtract(alone.get(i)).subtract(alone.get(j)).add(constant));
      }
      if (terms.size() > MAX_TERMS || !budget.remains()) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new BitPolynomial(graph.inputCount(), graph.outputCount(), signed, terms, constant));
  }

  private void addTerms(int first, int second, BigInteger coefficient) {
    SignedDigits.shortest(coefficient)
        .forEach(digit -> terms.add(new Term(first, second, digit.shift(), digit.negated())));
  }

  private boolean agreesOnRandomInputs(BitPolynomial guess) {
    var patterns = new ArrayList<BitSet>();
    for (int test = 0; test < RANDOM_TESTS; test++) {
      var pattern = new BitSet();
      for (int input : support) {
        pattern.set(input, random.nextInt(RANDOM_TESTS) <= test);
      }
      patterns.add(pattern);
    }
    return valuesAt(patterns).equals(patterns.stream().map(guess::valueAt).toList());
  }

  private static BitSet both(int first, int second) {
    var pattern = new BitSet();
    pattern.set(first);
    pattern.set(second);
    return pattern;
  }

  private List<BigInteger> valuesAt(List<BitSet> patterns) {
    var values = new ArrayList<BigInteger>();
    for (int from = 0; from < patterns.size(); from += Long.SIZE) {
      int count = Math.min(Long.SIZE, patterns.size() - from);
      for (int input : support) {
        long bits = 0;
        for (int lane = 0; lane < count; lane++) {
          bits |= patterns.get(from + lane).get(input) ? 1L << lane : 0;
        }
        simulation.setInput(input, 0, bits);
      }
      simulation.run();
      IntStream.range(0, count).forEach(lane -> values.add(valueIn(lane)));
    }
    return values;
  }

  private BigInteger valueIn(int lane) {
    int width = graph.outputCount();
    BigInteger value = BigInteger.ZERO;
    for (int bit = 0; bit < width; bit++) {
      value = (simulation.word(graph.output(bit), 0) >>> lane & 1) != 0 ? value.setBit(bit) : value;
    }
    return signed && value.testBit(width - 1)
        ? value.subtract(BigInteger.ONE.shiftLeft(width))
        : value;
  }
}
