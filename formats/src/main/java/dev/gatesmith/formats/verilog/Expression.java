package dev.gatesmith.formats.verilog;

import java.math.BigInteger;
import java.util.List;

/** The syntax of an expression. A name is a number in its module's table. */
sealed interface Expression {
  record Name(int id) implements Expression {}

  /**
   * A number or a string. Bits given as x or z are 0 in the value, and set in their mask. A mask is
   * negative if it extends to any width, as for {@code 'bx}.
   */
  record Constant(BigInteger value, int width, boolean signed, BigInteger xBits, BigInteger zBits)
      implements Expression {
    Constant(BigInteger value, int width, boolean signed) {
      this(value, width, signed, BigInteger.ZERO, BigInteger.ZERO);
    }

    static Constant integer(int value) {
      return new Constant(BigInteger.valueOf(value), ConstantParser.INTEGER_WIDTH, true);
    }

    boolean unknown() {
      return xBits.signum() != 0;
    }

    /** The constant with its x and z bits as plain zeros. */
    Constant known() {
      return new Constant(value, width, signed);
    }

    /** Whether a mask covers a bit, once the constant is extended to hold that bit. */
    boolean covers(BigInteger mask, int bit, boolean extendSign) {
      return mask.testBit(extendSign ? Math.min(bit, width - 1) : bit);
    }
  }

  /** A call of one of the module's functions. */
  record Call(int id, List<Expression> arguments) implements Expression {}

  /** {@code mode} is what stands between the brackets' two parts: ":", "+:", "-:" or nothing. */
  record Select(int id, Expression first, String mode, Expression second) implements Expression {}

  record Concatenation(List<Expression> parts) implements Expression {}

  record Replication(Expression count, Expression repeated) implements Expression {}

  /** An operator, or a system function such as {@code $signed}. */
  record Unary(String operator, Expression operand) implements Expression {}

  /**
   * Binary operators of one precedence, from left to right. Being flat, it may be of any length.
   */
  record Chain(Precedence level, List<Expression> operands, List<String> operators)
      implements Expression {}

  /** {@code c0 ? v0 : c1 ? v1 : v2}, with one more value than conditions. */
  record Conditional(List<Expression> conditions, List<Expression> values) implements Expression {}
}
