package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * A carry-save tree that compresses each column of bits by itself, the earliest bits first. No sign
 * is extended: a bit of negative weight is inverted, and a constant makes up for it. For a signed
 * product that is the method of Baugh and Wooley. A constant factor is taken in signed digits.
 *
 * <pre>{@code
 * var sum = new BitHeap(builder, 16);
 * sum.addProduct(Words.resize(a, 16, true), Words.resize(b, 16, true), false);
 * sum.add(c, true);
 * builder.addOutputs(sum.total()); // a * b - c
 * }</pre>
 */
public final class BitHeap implements Accumulator {
  /** The levels of AND gates in an XOR. */
  private static final int XOR_LEVELS = 2;

  /** From this width on, a sum that needed a tree ends in a prefix adder. */
  private static final int PREFIX_WIDTH = 12;

  private final AndGates gates;
  private final int width;
  private final List<PriorityQueue<Bit>> columns = new ArrayList<>();

  /** The constant part of the sum, as a multiple of each column's weight. */
  private final long[] constants;

  /** {@code level} counts from the operands, which are taken to arrive together. */
  private record Bit(int literal, int level) {}

  public BitHeap(AndGates gates, int width) {
    this.gates = gates;
    this.width = width;
    constants = new long[width + 1];
    Comparator<Bit> earliest = Comparator.comparingInt(Bit::level).thenComparingInt(Bit::literal);
    for (int column = 0; column < width; column++) {
      columns.add(new PriorityQueue<>(earliest));
    }
  }

  @Override
  public void add(int[] word, boolean negated) {
    addShifted(word, 0, negated);
  }

  @Override
  public void addProduct(int[] a, int[] b, boolean negated) {
    Optional<BigInteger> first = Words.value(a, true);
    Optional<BigInteger> factor = first.or(() -> Words.value(b, true));
    if (factor.isPresent()) {
      for (SignedDigits.Digit digit : SignedDigits.shortest(factor.get())) {
        addShifted(first.isPresent() ? b : a, digit.shift(), negated ^ digit.negated());
      }
      return;
    }
    int lengthA = Words.significantBits(a);
    int lengthB = Words.significantBits(b);
    boolean isSquare = Arrays.equals(a, b);
    for (int i = 0; i < lengthA; i++) {
      for (int j = isSquare ? i : 0; j < lengthB && i + j < width; j++) {
        // In a square, the two equal bits of a column are one bit of the next.
        int column = i + j + (isSquare && i != j ? 1 : 0);
        boolean isNegative = isSign(i, lengthA) ^ isSign(j, lengthB);
        addBit(new Bit(gates.and(a[i], b[j]), 1), column, negated ^ isNegative);
      }
    }
  }

  @Override
  public int[] total() {
    int[] first = new int[width];
    int[] second = new int[width];
    int carryIn = Literal.FALSE;
    boolean hasTree = false;
    for (int column = 0; column < width; column++) {
      PriorityQueue<Bit> bits = columns.get(column);
      placeConstant(column);
      while (bits.size() > (column == 0 ? 3 : 2)) {
        compress(column, bits.size() % 2 == (column == 0 ? 0 : 1));
        hasTree = true;
      }
      first[column] = take(bits);
      second[column] = take(bits);
      carryIn = column == 0 ? take(bits) : carryIn;
    }
    return hasTree && width >= PREFIX_WIDTH
        ? PrefixAdder.add(gates, first, second, carryIn)
        : Arrays.copyOf(new Arithmetic(gates).addWithCarry(first, second, carryIn), width);
  }

  /** Builds the sum with the fewest adders, in place of {@link #total}. Its carries ripple. */
  public int[] smallestTotal() {
    int[] sum = new int[width];
    for (int column = 0; column < width; column++) {
      PriorityQueue<Bit> bits = columns.get(column);
      placeConstant(column);
      if (bits.size() % 2 == 1 && bits.size() > 1 && bits.element().literal == Literal.TRUE) {
        bits.remove();
        Bit early = bits.remove();
        Bit late = bits.remove();
        place(
            FullAdder.plusOne(gates, early.literal, late.literal), column, late.level + XOR_LEVELS);
      }
      while (bits.size() > 1) {
        compress(column, bits.size() % 2 == 0);
      }
      sum[column] = take(bits);
    }
    return sum;
  }

  /** Adds or subtracts a partial product or another single bit. */
  void addTerm(int literal, int column, boolean negative) {
    addBit(new Bit(literal, 1), column, negative);
  }

  void addConstant(BigInteger value) {
    for (int column = 0; column < width; column++) {
      constants[column] += value.testBit(column) ? 1 : 0;
    }
  }

  private void placeConstant(int column) {
    constants[column + 1] += constants[column] >> 1;
    if ((constants[column] & 1) != 0) {
      columns.get(column).add(new Bit(Literal.TRUE, 0));
    }
  }

  /** A half adder takes the earliest bits where full adders alone would leave the wrong number. */
  private void compress(int column, boolean isHalf) {
    PriorityQueue<Bit> bits = columns.get(column);
    Bit a = bits.remove();
    Bit b = bits.remove();
    Bit late = isHalf ? new Bit(Literal.FALSE, 0) : bits.remove();
    FullAdder adder = FullAdder.of(gates, a.literal, b.literal, late.literal);
    int level = Math.max(b.level + (isHalf ? 0 : XOR_LEVELS), late.level) + XOR_LEVELS;
    place(adder, column, level);
  }

  private void place(FullAdder adder, int column, int level) {
    columns.get(column).add(new Bit(adder.sum(), level));
    addBit(new Bit(adder.carry(), level - 1), column + 1, false);
  }

  private static int take(PriorityQueue<Bit> bits) {
    return bits.isEmpty() ? Literal.FALSE : bits.remove().literal;
  }

  private void addShifted(int[] word, int shift, boolean negated) {
    int length = Words.significantBits(word);
    for (int bit = 0; bit < length; bit++) {
      addBit(new Bit(word[bit], 0), bit + shift, negated ^ isSign(bit, length));
    }
  }

  /** The top bit of a word that fills the width may count as either, and is taken as positive. */
  private boolean isSign(int bit, int length) {
    return bit == length - 1 && length < width;
  }

  private void addBit(Bit bit, int column, boolean negative) {
    if (column >= width || bit.literal == Literal.FALSE) {
      return;
    }
    if (bit.literal == Literal.TRUE) {
      constants[column] += negative ? -1 : 1;
    } else {
      columns.get(column).add(new Bit(Literal.negateIf(bit.literal, negative), bit.level));
      constants[column] -= negative ? 1 : 0;
    }
  }
}
