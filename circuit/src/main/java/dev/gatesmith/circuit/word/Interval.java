package dev.gatesmith.circuit.word;

import java.math.BigInteger;
import java.util.Arrays;

/** The integers from {@code min} to {@code max}, among which a word's value lies. */
public record Interval(BigInteger min, BigInteger max) {
  /** The most bits that an exact value may have. */
  public static final int MAX_WIDTH = 4096;

  public static final Interval BIT = ofWidth(1, false);

  public static Interval of(BigInteger value) {
    return new Interval(value, value);
  }

  public static Interval ofWidth(int width, boolean signed) {
    BigInteger limit = BigInteger.ONE.shiftLeft(signed ? width - 1 : width);
    return new Interval(signed ? limit.negate() : BigInteger.ZERO, limit.subtract(BigInteger.ONE));
  }

  /**
   * Holds every result of an operator on operands in these intervals.
   *
   * @throws ArithmeticException if a shift amount may be negative, a wrap's width is no positive
   *     constant, or the result may pass {@link #MAX_WIDTH}
   */
  public static Interval of(WordOperator operator, Interval... operands) {
    Interval a = operands[0];
    Interval b = operands[Math.min(1, operands.length - 1)];
    requireDefined(operator, b);
    Interval result =
        switch (operator) {
          case ADD -> a.plus(b);
          case SUBTRACT, MULTIPLY, SHIFT_LEFT, SHIFT_RIGHT, LESS -> corners(operator, a, b);
          case NEGATE, NOT -> new Interval(operator.evaluate(a.max), operator.evaluate(a.min));
          case AND, OR, XOR -> bitwise(operator, a, b);
          case EQUAL -> BIT;
          case MUX -> b.hull(operands[2]);
          case WRAP_UNSIGNED, WRAP_SIGNED -> {
            Interval all = ofWidth(b.min.intValue(), operator == WordOperator.WRAP_SIGNED);
            yield all.contains(a) ? a : all;
          }
          case INPUT, CONSTANT -> throw new IllegalArgumentException(operator + " is a leaf");
        };
    if (result.width() > MAX_WIDTH) {
      throw new ArithmeticException("a value may have more than " + MAX_WIDTH + " bits");
    }
    return Arrays.stream(operands).allMatch(Interval::isConstant)
        ? of(
            operator.evaluate(
                Arrays.stream(operands).map(Interval::min).toArray(BigInteger[]::new)))
        : result;
  }

  public boolean isConstant() {
    return min.equals(max);
  }

  /** Whether a value may be negative. */
  public boolean isSigned() {
    return min.signum() < 0;
  }

  /** The fewest bits that hold every value, with a sign bit if one may be negative; at least 1. */
  public int width() {
    return isSigned() ? magnitudeBits() + 1 : Math.max(1, max.bitLength());
  }

  public boolean contains(Interval other) {
    return min.compareTo(other.min) <= 0 && max.compareTo(other.max) >= 0;
  }

  public Interval hull(Interval other) {
    return new Interval(min.min(other.min), max.max(other.max));
  }

  /** The two must overlap. */
  public Interval intersection(Interval other) {
    BigInteger lower = min.max(other.min);
    BigInteger upper = max.min(other.max);
    return new Interval(lower, upper);
  }

  public Interval plus(Interval other) {
    return new Interval(min.add(other.min), max.add(other.max));
  }

  public Interval negated() {
    return new Interval(max.negate(), min.negate());
  }

  public Interval times(Interval other) {
    return corners(WordOperator.MULTIPLY, this, other);
  }

  private int magnitudeBits() {
    return Math.max(min.bitLength(), max.bitLength());
  }

  private static void requireDefined(WordOperator operator, Interval second) {
    boolean isTooLarge = second.max.compareTo(BigInteger.valueOf(MAX_WIDTH)) > 0;
    boolean shiftsLeft = operator == WordOperator.SHIFT_LEFT;
    if ((shiftsLeft || operator == WordOperator.SHIFT_RIGHT) && second.isSigned()) {
      throw new ArithmeticException("a shift amount may be negative");
    }
    if (shiftsLeft && isTooLarge) {
      throw new ArithmeticException("a shift amount may be over " + MAX_WIDTH);
    }
    if (operator.isWrap() && (!second.isConstant() || second.min.signum() <= 0 || isTooLarge)) {
      throw new ArithmeticException("a width must be a constant from 1 to " + MAX_WIDTH);
    }
  }

  /** For an operator that is monotonic in each operand while the other is fixed. */
  private static Interval corners(WordOperator operator, Interval a, Interval b) {
    return of(operator.evaluate(a.min, b.min))
        .hull(of(operator.evaluate(a.min, b.max)))
        .hull(of(operator.evaluate(a.max, b.min)))
        .hull(of(operator.evaluate(a.max, b.max)));
  }

  private static Interval bitwise(WordOperator operator, Interval a, Interval b) {
    if (operator == WordOperator.AND && !(a.isSigned() && b.isSigned())) {
      BigInteger max = a.isSigned() ? b.max : b.isSigned() ? a.max : a.max.min(b.max);
      return new Interval(BigInteger.ZERO, max);
    }
    Interval both = a.hull(b);
    return ofWidth(both.width(), both.isSigned());
  }
}
