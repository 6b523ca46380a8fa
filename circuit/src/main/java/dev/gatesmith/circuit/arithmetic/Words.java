package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.aig.Literal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/** The operations on words that need no gate. No method changes its arguments. */
public final class Words {
  private Words() {}

  /** The low {@code width} bits of a value in two's complement. */
  public static int[] constant(BigInteger value, int width) {
    int[] word = new int[width];
    for (int bit = 0; bit < width; bit++) {
      word[bit] = value.testBit(bit) ? Literal.TRUE : Literal.FALSE;
    }
    return word;
  }

  /** A value that is not negative, in as few bits as hold it. */
  public static int[] constant(BigInteger value) {
    return constant(value, value.bitLength());
  }

  /** Empty unless every bit is a constant. */
  public static Optional<BigInteger> value(int[] word, boolean signed) {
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

  /** Truncates, zero-extends or sign-extends. A word of that width is returned without a copy. */
  public static int[] resize(int[] word, int width, boolean extendSign) {
    if (word.length == width) {
      return word;
    }
    int[] resized = Arrays.copyOf(word, width);
    if (extendSign && word.length > 0 && width > word.length) {
      Arrays.fill(resized, word.length, width, word[word.length - 1]);
    }
    return resized;
  }

  /** The one's complement. */
  public static int[] not(int[] word) {
    int[] inverse = new int[word.length];
    for (int bit = 0; bit < word.length; bit++) {
      inverse[bit] = Literal.not(word[bit]);
    }
    return inverse;
  }

  /** Shifts zeros in, and keeps the width. */
  public static int[] shiftedLeft(int[] word, int amount) {
    int[] shifted = new int[word.length];
    if (amount < word.length) {
      System.arraycopy(word, 0, shifted, amount, word.length - amount);
    }
    return shifted;
  }

  /** The length of a word without the repeats of its top literal, which extend a sign or a 0. */
  public static int significantBits(int[] word) {
    int length = word.length;
    while (length > 1 && word[length - 1] == word[length - 2]) {
      length--;
    }
    return length;
  }

  static int[] reversed(int[] word) {
    int[] reversed = new int[word.length];
    Arrays.setAll(reversed, bit -> word[word.length - 1 - bit]);
    return reversed;
  }
}
