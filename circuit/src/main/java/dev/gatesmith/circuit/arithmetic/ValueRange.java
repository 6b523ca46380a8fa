package dev.gatesmith.circuit.arithmetic;

import java.math.BigInteger;

/** The integers from {@code min} to {@code max}. It is empty if {@code min} is the greater. */
record ValueRange(BigInteger min, BigInteger max) {
  static ValueRange ofWord(int width, boolean signed) {
    BigInteger min = signed ? BigInteger.ONE.shiftLeft(width - 1).negate() : BigInteger.ZERO;
    return new ValueRange(min, min.add(BigInteger.ONE.shiftLeft(width)).subtract(BigInteger.ONE));
  }

  /** Negative for an empty range. */
  BigInteger span() {
    return max.subtract(min);
  }

  ValueRange intersect(ValueRange other) {
    return new ValueRange(/* min= */ min.max(other.min), /* max= */ max.min(other.max));
  }

  ValueRange plus(BigInteger offset) {
    return new ValueRange(min.add(offset), max.add(offset));
  }

  /** Holds every difference of a value of this range and one of the other. */
  ValueRange minus(ValueRange other) {
    return new ValueRange(min.subtract(other.max), max.subtract(other.min));
  }

  /** The value of this range that is nearest to the given one. */
  BigInteger clamp(BigInteger value) {
    return value.max(min).min(max);
  }
}
