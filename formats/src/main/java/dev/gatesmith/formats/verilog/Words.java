package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/** Arithmetic on words of literals, lowest bit first. No method changes its arguments. */
final class Words {
  private final AndGates gates;

  Words(AndGates gates) {
    this.gates = gates;
  }

  static int[] resize(int[] word, int width, boolean extendSign) {
    if (word.length == width) {
      return word;
    }
    int[] resized = Arrays.copyOf(word, width);
    if (extendSign && word.length > 0 && width > word.length) {
      Arrays.fill(resized, word.length, width, word[word.length - 1]);
    }
    return resized;
  }

  static int[] of(BigInteger value, int width) {
    int[] word = new int[width];
    for (int bit = 0; bit < width; bit++) {
      word[bit] = value.testBit(bit) ? Literal.TRUE : Literal.FALSE;
    }
    return word;
  }

  /** Empty unless every bit is a constant. */
  static Optional<BigInteger> value(int[] word, boolean signed) {
    byte[] bytes = new byte[word.length / Byte.SIZE + 1];
    for (int bit = 0; bit < word.length; bit++) {
      if (word[bit] > Literal.TRUE) {
        return Optional.empty();
      }
      bytes[bytes.length - 1 - bit / Byte.SIZE] |= (byte) (word[bit] << (bit % Byte.SIZE));
    }
    var value = new BigInteger(bytes);
    boolean negative = signed && word.length > 0 && word[word.length - 1] == Literal.TRUE;
    return Optional.of(negative ? value.subtract(BigInteger.ONE.shiftLeft(word.length)) : value);
  }

  static int[] not(int[] word) {
    int[] inverse = new int[word.length];
    for (int bit = 0; bit < word.length; bit++) {
      inverse[bit] = Literal.not(word[bit]);
    }
    return inverse;
  }

  static int[] reversed(int[] word) {
    int[] reversed = new int[word.length];
    Arrays.setAll(reversed, bit -> word[word.length - 1 - bit]);
    return reversed;
  }

  int any(int[] word) {
    return gates.orAll(word.clone(), word.length);
  }

  int all(int[] word) {
    return gates.andAll(word.clone(), word.length);
  }

  int parity(int[] word) {
    return gates.xorAll(word.clone(), word.length);
  }

  int[] add(int[] a, int[] b) {
    return add(a, b, Literal.FALSE);
  }

  int[] subtract(int[] a, int[] b) {
    return add(a, not(b), Literal.TRUE);
  }

  /** Adds up one shifted row for each bit of {@code b} that is not the constant 0. */
  int[] multiply(int[] a, int[] b) {
    int[] product = new int[a.length];
    for (int shift = 0; shift < b.length; shift++) {
      if (b[shift] != Literal.FALSE) {
        int[] row = new int[a.length];
        for (int bit = shift; bit < row.length; bit++) {
          row[bit] = gates.and(a[bit - shift], b[shift]);
        }
        product = add(product, row);
      }
    }
    return product;
  }

  int equal(int[] a, int[] b) {
    int[] same = new int[a.length];
    Arrays.setAll(same, bit -> Literal.not(gates.xor(a[bit], b[bit])));
    return gates.andAll(same, same.length);
  }

  int less(int[] a, int[] b, boolean signed) {
    int less = Literal.FALSE;
    for (int bit = 0; bit < a.length; bit++) {
      boolean isSign = signed && bit == a.length - 1;
      int low = Literal.negateIf(a[bit], !isSign);
      int high = Literal.negateIf(b[bit], isSign);
      less = gates.or(gates.and(low, high), gates.and(gates.or(low, high), less));
    }
    return less;
  }

  int[] choose(int condition, int[] whenTrue, int[] whenFalse) {
    int[] chosen = new int[whenTrue.length];
    Arrays.setAll(chosen, bit -> gates.mux(condition, whenTrue[bit], whenFalse[bit]));
    return chosen;
  }

  int[] shiftLeft(int[] word, int[] amount) {
    return reversed(shiftRight(reversed(word), amount, Literal.FALSE, word.length));
  }

  /** The lowest {@code needed} bits of a barrel shift. Long steps go first and narrow the word. */
  int[] shiftRight(int[] word, int[] amount, int fill, int needed) {
    int stages = Math.min(amount.length, Integer.SIZE - Integer.numberOfLeadingZeros(word.length));
    int[] current = word;
    for (int stage = stages - 1; stage >= 0; stage--) {
      int step = 1 << stage;
      int[] next = new int[Math.min(current.length, needed + step - 1)];
      for (int bit = 0; bit < next.length; bit++) {
        int moved = bit + step < current.length ? current[bit + step] : fill;
        next[bit] = gates.mux(amount[stage], moved, current[bit]);
      }
      current = next;
    }
    int[] filled = new int[needed];
    Arrays.fill(filled, fill);
    return choose(any(Arrays.copyOfRange(amount, stages, amount.length)), filled, current);
  }

  private int[] add(int[] a, int[] b, int carryIn) {
    int[] sum = new int[a.length];
    int carry = carryIn;
    for (int bit = 0; bit < sum.length; bit++) {
      int both = gates.and(a[bit], b[bit]);
      int one = gates.and(Literal.not(both), gates.or(a[bit], b[bit]));
      int passed = gates.and(one, carry);
      sum[bit] = gates.and(Literal.not(passed), gates.or(one, carry));
      carry = gates.or(both, passed);
    }
    return sum;
  }
}
