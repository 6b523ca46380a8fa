package dev.gatesmith.circuit.word;

import java.math.BigInteger;

/** The operators on exact integers. Bitwise ones see two's complement of unlimited width. */
public enum WordOperator {
  INPUT("input", 0),
  CONSTANT("constant", 0),
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  NEGATE("neg", 1),
  /** {@code -x - 1}. */
  NOT("~", 1),
  /** The amount is never negative. */
  SHIFT_LEFT("<<", 2),
  /** Rounds down. The amount is never negative. */
  SHIFT_RIGHT(">>", 2),
  AND("&", 2),
  OR("|", 2),
  XOR("^", 2),
  /** 1 or 0. */
  LESS("<", 2),
  /** 1 or 0. */
  EQUAL("==", 2),
  /** The second operand if the first is not 0, and else the third. */
  MUX("mux", 3),
  /** The low bits of the first operand, as an unsigned number. The second is a constant width. */
  WRAP_UNSIGNED("unsigned", 2),
  /** The same, in two's complement. */
  WRAP_SIGNED("signed", 2);

  private final String symbol;
  private final int arity;

  WordOperator(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  public static WordOperator wrap(boolean signed) {
    return signed ? WRAP_SIGNED : WRAP_UNSIGNED;
  }

  public String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  public boolean isWrap() {
    return this == WRAP_UNSIGNED || this == WRAP_SIGNED;
  }

  /** The value for these operands, of which there are {@link #arity}. */
  public BigInteger evaluate(BigInteger... operands) {
    BigInteger a = operands[0];
    BigInteger b = operands[Math.min(1, arity - 1)];
    return switch (this) {
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case NEGATE -> a.negate();
      case NOT -> a.not();
      case SHIFT_LEFT -> a.shiftLeft(b.intValueExact());
      case SHIFT_RIGHT -> a.shiftRight(b.min(BigInteger.valueOf(a.bitLength())).intValue());
      case AND -> a.and(b);
      case OR -> a.or(b);
      case XOR -> a.xor(b);
      case LESS -> a.compareTo(b) < 0 ? BigInteger.ONE : BigInteger.ZERO;
      case EQUAL -> a.equals(b) ? BigInteger.ONE : BigInteger.ZERO;
      case MUX -> a.signum() != 0 ? b : operands[2];
      case WRAP_UNSIGNED, WRAP_SIGNED -> {
        BigInteger least = Interval.ofWidth(b.intValueExact(), this == WRAP_SIGNED).min();
        yield a.subtract(least).mod(BigInteger.ONE.shiftLeft(b.intValue())).add(least);
      }
      case INPUT, CONSTANT -> throw new IllegalStateException(this + " has no operands");
    };
  }
}
