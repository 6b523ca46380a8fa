package dev.gatesmith.passes.extract;

import dev.gatesmith.circuit.aig.Literal;
import org.jspecify.annotations.Nullable;

/**
 * A small sum of products that several covers may share: {@code ab + cd}. Unused literals are true,
 * and a single cube has {@code c} false. A function and its negation have one form where both are
 * that small: {@code a + b} is kept as {@code a'b'}, and a multiplexer with its first data plain.
 */
record CubeDivisor(int a, int b, int c, int d) {
  static CubeDivisor product(int a, int b) {
    return new CubeDivisor(Math.min(a, b), Math.max(a, b), Literal.FALSE, Literal.TRUE);
  }

  /**
   * The cubes share no literal. Each cube's are in rising order, with true first in a cube of one.
   */
  static CubeDivisor sum(int a, int b, int c, int d) {
    return b < d ? new CubeDivisor(a, b, c, d) : new CubeDivisor(c, d, a, b);
  }

  int gates() {
    return c == Literal.FALSE ? 1 : a == Literal.TRUE || c == Literal.TRUE ? 2 : 3;
  }

  int[][] cubes() {
    return c == Literal.FALSE ? new int[][] {cube(a, b)} : new int[][] {cube(a, b), cube(c, d)};
  }

  /** For a sum: itself, or its negation where that is the form in which it is kept. */
  CubeDivisor canonical() {
    if (a == Literal.TRUE && c == Literal.TRUE) {
      return product(Literal.not(b), Literal.not(d));
    }
    if (a == Literal.not(c)) {
      return Literal.isNegated(b) ? sum(a, b ^ 1, c, d ^ 1) : this;
    }
    if (b == Literal.not(d)) {
      return Literal.isNegated(a) && gates() == 3 ? sum(a ^ 1, b, c ^ 1, d) : this;
    }
    if (b == Literal.not(c)) {
      return Literal.isNegated(a) && gates() == 3 ? sum(a ^ 1, b, c, d ^ 1) : this;
    }
    return this;
  }

  /* Written out because the generated methods cost a bootstrap and hash literals poorly. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CubeDivisor that
        && a == that.a
        && b == that.b
        && c == that.c
        && d == that.d;
  }

  @Override
  public int hashCode() {
    return ((a * 0x9E3779B1 + b) * 0x85EBCA6B + c) * 0xC2B2AE35 + d;
  }

  private static int[] cube(int first, int second) {
    return first == Literal.TRUE ? new int[] {second} : new int[] {first, second};
  }
}
