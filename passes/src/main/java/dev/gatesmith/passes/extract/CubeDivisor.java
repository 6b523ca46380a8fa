package dev.gatesmith.passes.extract;

import dev.gatesmith.circuit.aig.Literal;
import org.jspecify.annotations.Nullable;

/**
 * A single-cube or double-cube divisor, {@code ab + cd}, that several covers may share. Unused
 * literals are true, and a single cube has {@code c} false. If a divisor's complement is such a
 * divisor too, one of the two is canonical: {@code a'b'} for {@code a + b}, and for a multiplexer
 * the form whose first data input is not negated.
 */
record CubeDivisor(int a, int b, int c, int d) {
  static CubeDivisor product(int a, int b) {
    return new CubeDivisor(Math.min(a, b), Math.max(a, b), Literal.FALSE, Literal.TRUE);
  }

  /**
   * The cubes share no literal. Each lists its literals in ascending order, and a cube of one
   * literal has true as its first.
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

  /** This sum or its complement, whichever is canonical. */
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
