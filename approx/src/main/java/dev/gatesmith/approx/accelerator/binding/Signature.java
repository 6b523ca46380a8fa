package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.circuit.word.Interval;
import java.math.BigInteger;

/**
 * What an operator computes, and on how many bits. Operators of one signature have the same
 * components. A component's inputs are the bits of A and then of B, the lowest first.
 *
 * @param b of no bits where there is one operand
 * @param width of the result, which wraps there
 * @param factor the constant of {@link Operation#SCALE}, and else 1
 */
public record Signature(Operation operation, Operand a, Operand b, int width, BigInteger factor) {
  /** A negation is a scaling by -1. */
  public enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    SCALE
  }

  /** The bits of one operand. */
  public record Operand(int width, boolean signed) {
    static final Operand NONE = new Operand(0, false);

    Interval range() {
      return Interval.ofWidth(width, signed);
    }

    /** Like {@code 8u} or {@code 12s}. */
    @Override
    public String toString() {
      return width + (signed ? "s" : "u");
    }
  }

  int inputCount() {
    return a.width + b.width;
  }

  /** Like {@code 8u + 9u}, {@code 8s * -5} or {@code -11s}. */
  @Override
  public String toString() {
    return switch (operation) {
      case ADD -> a + " + " + b;
      case SUBTRACT -> a + " - " + b;
      case MULTIPLY -> a + " * " + b;
      case SCALE -> factor.equals(BigInteger.ONE.negate()) ? "-" + a : a + " * " + factor;
    };
  }
}
