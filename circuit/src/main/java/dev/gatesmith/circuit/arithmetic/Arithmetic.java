package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Builds ripple-carry adders, array multipliers, comparators and barrel shifters from AND gates.
 *
 * <pre>{@code
 * var builder = new AigBuilder(16);
 * int[] a = Arrays.copyOfRange(builder.inputs(), 0, 8);
 * int[] b = Arrays.copyOfRange(builder.inputs(), 8, 16);
 * builder.addOutputs(new Arithmetic(builder).multiply(a, b, 16));
 * Aig multiplier = builder.build();
 * }</pre>
 *
 * <p>Two operands have the same width unless a method says otherwise; {@link Words#resize} extends
 * one. No method changes its arguments.
 */
public final class Arithmetic {
  private final AndGates gates;
  private final Supplier<CarryForm> carryForms;

  /** Uses the carry form with the fewest gates. */
  public Arithmetic(AndGates gates) {
    this(gates, CarryForm.GENERATE_PROPAGATE);
  }

  public Arithmetic(AndGates gates, CarryForm carryForm) {
    this(gates, () -> carryForm);
  }

  /** Asks {@code carryForms} once for each adder, comparator and row of a multiplier. */
  public Arithmetic(AndGates gates, Supplier<CarryForm> carryForms) {
    this.gates = gates;
    this.carryForms = carryForms;
  }

  /** The OR of all bits. */
  public int any(int[] word) {
    return gates.orAll(word.clone(), word.length);
  }

  /** The AND of all bits. */
  public int all(int[] word) {
    return gates.andAll(word.clone(), word.length);
  }

  /** The XOR of all bits. */
  public int parity(int[] word) {
    return gates.xorAll(word.clone(), word.length);
  }

  public int[] mux(int select, int[] whenTrue, int[] whenFalse) {
    requireSameWidth(whenTrue, whenFalse);
    int[] chosen = new int[whenTrue.length];
    Arrays.setAll(chosen, bit -> gates.mux(select, whenTrue[bit], whenFalse[bit]));
    return chosen;
  }

  /** The word where {@code enable} holds, and otherwise 0. */
  public int[] mask(int enable, int[] word) {
    int[] masked = new int[word.length];
    Arrays.setAll(masked, bit -> gates.and(word[bit], enable));
    return masked;
  }

  /** The sum, which wraps at the operands' width. */
  public int[] add(int[] a, int[] b) {
    return Arrays.copyOf(addWithCarry(a, b, Literal.FALSE), a.length);
  }

  /** The unsigned sum, with the carry out as one more bit. */
  public int[] addWithCarry(int[] a, int[] b, int carryIn) {
    return rippleCarry(a, b, carryIn, carryForms.get());
  }

  /** The difference, which wraps at the operands' width. */
  public int[] subtract(int[] a, int[] b) {
    return Arrays.copyOf(addWithCarry(a, Words.not(b), Literal.TRUE), a.length);
  }

  /**
   * The difference of unsigned words in two's complement: its one more bit is the borrow. It is
   * built on {@code a ^ b}, so in a miter it shares those gates with the comparison of the bits.
   */
  public int[] subtractWithBorrow(int[] a, int[] b) {
    requireSameWidth(a, b);
    int[] difference = new int[a.length + 1];
    int borrow = Literal.FALSE;
    for (int bit = 0; bit < a.length; bit++) {
      int differs = gates.xor(a[bit], b[bit]);
      difference[bit] = gates.xor(differs, borrow);
      borrow = gates.mux(differs, b[bit], borrow);
    }
    difference[a.length] = borrow;
    return difference;
  }

  /** The two's complement where {@code condition} holds: every bit above the lowest 1 flips. */
  public int[] negateIf(int condition, int[] word) {
    int[] result = new int[word.length];
    int anyLower = Literal.FALSE;
    for (int bit = 0; bit < word.length; bit++) {
      result[bit] = gates.xor(word[bit], gates.and(condition, anyLower));
      anyLower = gates.or(anyLower, word[bit]);
    }
    return result;
  }

  /**
   * The low {@code width} bits of the product of unsigned words of any widths. Each bit of {@code
   * b} that is not the constant 0 costs one adder. Sign-extend signed operands to {@code width}.
   */
  public int[] multiply(int[] a, int[] b, int width) {
    int[] product = new int[width];
    for (int shift = 0; shift < Math.min(b.length, width); shift++) {
      CarryForm form = carryForms.get();
      if (b[shift] != Literal.FALSE) {
        int[] row = mask(b[shift], Arrays.copyOf(a, Math.min(a.length, width - shift)));
        int[] partial = Arrays.copyOfRange(product, shift, shift + row.length);
        int[] sum = rippleCarry(partial, row, Literal.FALSE, form);
        System.arraycopy(sum, 0, product, shift, Math.min(sum.length, width - shift));
      }
    }
    return product;
  }

  /** The whole product of unsigned words of any widths. */
  public int[] multiply(int[] a, int[] b) {
    return multiply(a, b, a.length + b.length);
  }

  public int equal(int[] a, int[] b) {
    requireSameWidth(a, b);
    int[] same = new int[a.length];
    Arrays.setAll(same, bit -> Literal.not(gates.xor(a[bit], b[bit])));
    return gates.andAll(same, same.length);
  }

  /** Whether {@code a < b}, which is the borrow of {@code a - b}. The widths may differ. */
  public int lessThan(int[] a, int[] b, boolean signed) {
    int width = Math.max(a.length, b.length);
    int[] left = Words.resize(a, width, signed);
    int[] right = Words.resize(b, width, signed);
    CarryForm form = carryForms.get();
    int less = Literal.FALSE;
    for (int bit = 0; bit < width; bit++) {
      // Complementing both sign bits turns the signed order into the unsigned one.
      boolean isSign = signed && bit == width - 1;
      int x = Literal.negateIf(left[bit], isSign);
      int y = Literal.negateIf(right[bit], isSign);
      less =
          form == CarryForm.MULTIPLEXER
              ? gates.mux(gates.xor(x, y), y, less)
              : majority(Literal.not(x), y, less);
    }
    return less;
  }

  /** Shifts zeros in. The amount is unsigned, and of any width. */
  public int[] shiftLeft(int[] word, int[] amount) {
    return Words.reversed(shiftRight(Words.reversed(word), amount, Literal.FALSE, word.length));
  }

  /**
   * The low {@code width} bits of a word that is shifted right by an unsigned amount.
   *
   * @param fill is shifted in: false for a logical shift, or the sign bit for an arithmetic one
   * @param width at most the word's
   */
  public int[] shiftRight(int[] word, int[] amount, int fill, int width) {
    int stages = Math.min(amount.length, Integer.SIZE - Integer.numberOfLeadingZeros(word.length));
    int[] current = word;
    // With the longest step first, each stage needs only the bits that later ones can still reach.
    for (int stage = stages - 1; stage >= 0; stage--) {
      int step = 1 << stage;
      int[] next = new int[Math.min(current.length, width + step - 1)];
      for (int bit = 0; bit < next.length; bit++) {
        int moved = bit + step < current.length ? current[bit + step] : fill;
        next[bit] = gates.mux(amount[stage], moved, current[bit]);
      }
      current = next;
    }
    int[] filled = new int[width];
    Arrays.fill(filled, fill);
    int overflows = any(Arrays.copyOfRange(amount, stages, amount.length));
    return mux(overflows, filled, Words.resize(current, width, false));
  }

  /** Rotates by an unsigned amount of any width. */
  public int[] rotateLeft(int[] word, int[] amount) {
    int[] rotated = word;
    int step = 1;
    for (int stage = 0; stage < amount.length && word.length > 0; stage++) {
      int[] moved = new int[word.length];
      for (int bit = 0; bit < word.length; bit++) {
        moved[(bit + step) % word.length] = rotated[bit];
      }
      rotated = mux(amount[stage], moved, rotated);
      step = 2 * step % word.length;
    }
    return rotated;
  }

  private int[] rippleCarry(int[] a, int[] b, int carryIn, CarryForm form) {
    requireSameWidth(a, b);
    int[] sum = new int[a.length + 1];
    int carry = carryIn;
    for (int bit = 0; bit < a.length; bit++) {
      // The XORs are spelled out so that the carry reuses their gates without structural hashing.
      int generate = gates.and(a[bit], b[bit]);
      int propagate = gates.and(Literal.not(generate), gates.or(a[bit], b[bit]));
      int propagated = gates.and(propagate, carry);
      sum[bit] = gates.and(Literal.not(propagated), gates.or(propagate, carry));
      carry =
          switch (form) {
            case GENERATE_PROPAGATE -> gates.or(generate, propagated);
            case MULTIPLEXER -> gates.mux(propagate, carry, a[bit]);
            case MAJORITY -> majority(a[bit], b[bit], carry);
          };
    }
    sum[a.length] = carry;
    return sum;
  }

  private int majority(int a, int b, int c) {
    return gates.or(gates.and(a, b), gates.and(gates.or(a, b), c));
  }

  private static void requireSameWidth(int[] a, int[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException("operands of " + a.length + " and " + b.length + " bits");
    }
  }
}
