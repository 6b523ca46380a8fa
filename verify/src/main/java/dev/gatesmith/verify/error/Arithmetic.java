package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.math.BigInteger;
import java.util.Arrays;

/** Builds unsigned arithmetic on arrays of literals, lowest bit first. A missing bit is 0. */
record Arithmetic(AigBuilder builder) {
  static int[] constant(BigInteger value) {
    int[] bits = new int[value.bitLength()];
    Arrays.setAll(bits, bit -> value.testBit(bit) ? Literal.TRUE : Literal.FALSE);
    return bits;
  }

  int any(int[] bits) {
    int any = Literal.FALSE;
    for (int bit : bits) {
      any = builder.or(any, bit);
    }
    return any;
  }

  /** In two's complement, one bit wider than the operands. */
  int[] subtract(int[] a, int[] b) {
    int[] difference = new int[a.length + 1];
    int borrow = Literal.FALSE;
    for (int i = 0; i < a.length; i++) {
      int differs = builder.xor(a[i], b[i]);
      difference[i] = builder.xor(differs, borrow);
      borrow = builder.mux(differs, b[i], borrow);
    }
    difference[a.length] = borrow;
    return difference;
  }

  /** The two's complement where {@code condition} holds: every bit above the lowest 1 flips. */
  int[] negateIf(int condition, int[] bits) {
    int[] result = new int[bits.length];
    int anyLower = Literal.FALSE;
    for (int i = 0; i < bits.length; i++) {
      result[i] = builder.xor(bits[i], builder.and(condition, anyLower));
      anyLower = builder.or(anyLower, bits[i]);
    }
    return result;
  }

  int exceeds(int[] a, int[] b) {
    int greater = Literal.FALSE;
    for (int i = 0; i < Math.max(a.length, b.length); i++) {
      greater = builder.mux(builder.xor(bit(a, i), bit(b, i)), bit(a, i), greater);
    }
    return greater;
  }

  int[] multiply(int[] bits, BigInteger factor) {
    int[] product = new int[bits.length + factor.bitLength()];
    for (int shift = 0; shift < factor.bitLength(); shift++) {
      int carry = Literal.FALSE;
      for (int i = 0; i <= bits.length && factor.testBit(shift); i++) {
        int differs = builder.xor(product[shift + i], bit(bits, i));
        product[shift + i] = builder.xor(differs, carry);
        carry = builder.mux(differs, carry, bit(bits, i));
      }
    }
    return product;
  }

  private static int bit(int[] bits, int index) {
    return index < bits.length ? bits[index] : Literal.FALSE;
  }
}
