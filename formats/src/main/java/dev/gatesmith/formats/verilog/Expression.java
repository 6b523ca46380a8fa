package dev.gatesmith.formats.verilog;

import java.math.BigInteger;
import java.util.List;

/** The syntax of an expression. A name is a number in its module's table. */
sealed interface Expression {
  record Name(int id) implements Expression {}

  /** {@code unknown} says that the text had an x, whose bits are 0 in the value. */
  record Constant(BigInteger value, int width, boolean signed, boolean unknown)
      implements Expression {}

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
