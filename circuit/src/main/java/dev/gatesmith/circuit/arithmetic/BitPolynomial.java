package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A word as a polynomial of degree two in the input bits: a constant plus weighted bits and partial
 * products. Adders, subtractors, multipliers, squarers and sums of products all have this form.
 *
 * @param width of the word
 * @param signed whether the word is in two's complement
 */
public record BitPolynomial(
    int inputCount, int width, boolean signed, List<Term> terms, BigInteger constant) {

  /**
   * The AND of two inputs, weighted by plus or minus two to the power of {@code column}. A term of
   * one input names it twice.
   */
  public record Term(int first, int second, int column, boolean negative) {
    public boolean isProduct() {
      return first != second;
    }

    public BigInteger weight() {
      return BigInteger.valueOf(negative ? -1 : 1).shiftLeft(column);
    }
  }

  public BitPolynomial {
    terms = List.copyOf(terms);
  }

  /** The whole of {@code a * b}. The inputs are {@code a} and then {@code b}, lowest bit first. */
  public static BitPolynomial product(int widthA, int widthB, boolean signed) {
    var terms = new ArrayList<Term>();
    for (int i = 0; i < widthA; i++) {
      for (int j = 0; j < widthB; j++) {
        boolean isNegative = signed && (i == widthA - 1) != (j == widthB - 1);
        terms.add(new Term(i, widthA + j, i + j, isNegative));
      }
    }
    return new BitPolynomial(widthA + widthB, widthA + widthB, signed, terms, BigInteger.ZERO);
  }

  /** {@code a + b}, with one bit more than the wider operand. */
  public static BitPolynomial sum(int widthA, int widthB, boolean signed) {
    return linear(widthA, widthB, signed, false);
  }

  /** {@code a - b}, likewise. It is in two's complement even if the operands are unsigned. */
  public static BitPolynomial difference(int widthA, int widthB, boolean signedOperands) {
    return linear(widthA, widthB, signedOperands, true);
  }

  private static BitPolynomial linear(int widthA, int widthB, boolean signed, boolean subtracts) {
    var terms = new ArrayList<Term>();
    for (int i = 0; i < widthA; i++) {
      terms.add(new Term(i, i, i, signed && i == widthA - 1));
    }
    for (int j = 0; j < widthB; j++) {
      terms.add(new Term(widthA + j, widthA + j, j, subtracts != (signed && j == widthB - 1)));
    }
    int width = Math.max(widthA, widthB) + 1;
    return new BitPolynomial(widthA + widthB, width, signed || subtracts, terms, BigInteger.ZERO);
  }

  /** The value where just these inputs are true. */
  public BigInteger valueAt(BitSet inputs) {
    return terms.stream()
        .filter(term -> inputs.get(term.first) && inputs.get(term.second))
        .map(Term::weight)
        .reduce(constant, BigInteger::add);
  }

  /** Whether no term is negative, nor the constant. */
  public boolean isNonNegative() {
    return constant.signum() >= 0 && terms.stream().noneMatch(Term::negative);
  }

  /** Whether the value provably fits the word on every input. */
  public boolean neverWraps() {
    ValueRange values = PolynomialBounds.of(this);
    return values.equals(values.intersect(ValueRange.ofWord(width, signed)));
  }

  /**
   * Builds the word from one literal for each input.
   *
   * @param shallow whether a wide carry-save tree ends in a prefix adder, which takes more gates
   */
  public int[] build(AndGates gates, int[] inputs, boolean shallow) {
    var heap = new BitHeap(gates, width);
    heap.addConstant(constant);
    for (Term term : terms) {
      heap.addTerm(gates.and(inputs[term.first], inputs[term.second]), term.column, term.negative);
    }
    return shallow ? heap.total() : heap.smallestTotal();
  }

  /** The circuit with the fewest gates, whose outputs are the word, lowest bit first. */
  public Aig toAig() {
    var builder = new AigBuilder(inputCount);
    builder.addOutputs(build(builder, builder.inputs(), false));
    return builder.build();
  }
}
