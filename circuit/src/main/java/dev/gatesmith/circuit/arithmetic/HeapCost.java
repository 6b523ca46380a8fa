package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.arithmetic.BitPolynomial.Term;
import java.math.BigInteger;
import java.util.List;

/**
 * Counts the gates that {@link BitHeap#smallestTotal} takes for some terms, without building it.
 */
final class HeapCost {
  private static final int FULL_ADDER = 7;
  private static final int HALF_ADDER = 3;

  private final int[] heights;
  private int products;

  /** What the heap adds to its constant for the negative terms, which it inverts. */
  private BigInteger correction = BigInteger.ZERO;

  HeapCost(int width, List<Term> terms) {
    heights = new int[width];
    for (Term term : terms) {
      if (term.column() < width) {
        heights[term.column()]++;
        products += term.isProduct() ? 1 : 0;
        correction = term.negative() ? correction.add(term.weight()) : correction;
      }
    }
  }

  int gates(BigInteger constant) {
    BigInteger ones = constant.add(correction);
    int gates = products;
    int carries = 0;
    for (int column = 0; column < heights.length; column++) {
      int height = heights[column] + carries;
      if (column == heights.length - 1) {
        // The top column has no carries, and an XOR takes the gates of a half adder.
        gates += HALF_ADDER * Math.max(0, height - 1);
      } else if (height > 0) {
        gates += FULL_ADDER * ((height - 1) / 2) + (height % 2 == 0 ? HALF_ADDER : 0);
        // A constant 1 joins the half adder for free. Without one it makes a carry of its own.
        carries = (height + (ones.testBit(column) ? 1 : 0)) / 2;
      }
    }
    return gates;
  }

  /**
   * Tries the preferred constant, and the nearest ones that end in more and more zeros once the
   * correction is added.
   */
  BigInteger cheapestConstant(ValueRange allowed, BigInteger preferred) {
    BigInteger best = allowed.clamp(preferred);
    BigInteger ones = best.add(correction);
    int least = gates(best);
    for (int zeros = 1; zeros <= allowed.span().bitLength() + 1; zeros++) {
      BigInteger below = ones.shiftRight(zeros).shiftLeft(zeros).subtract(correction);
      BigInteger above = below.add(BigInteger.ONE.shiftLeft(zeros));
      for (BigInteger near : List.of(below.subtract(BigInteger.ONE), below, above)) {
        if (allowed.clamp(near).equals(near) && gates(near) < least) {
          best = near;
          least = gates(near);
        }
      }
    }
    return best;
  }
}
