package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Accumulator;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.BitHeap;
import dev.gatesmith.circuit.arithmetic.Words;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Gives each operator its width, its sign and its gates. */
final class Operators {
  private final Scope scope;
  private final ElaborationLimit work;
  private final Arithmetic arithmetic;

  Operators(Scope scope, ElaborationLimit work, Arithmetic arithmetic) {
    this.scope = scope;
    this.work = work;
    this.arithmetic = arithmetic;
  }

  TypedExpression unary(String operator, TypedExpression operand) {
    return switch (operator) {
      case "+" -> operand;
      case "~" ->
          new TypedExpression(
              operand.width(),
              operand.signed(),
              (width, signed) -> Words.not(sized(operand, width, signed)));
      case "-" ->
          new TypedExpression(
              operand.width(),
              operand.signed(),
              (width, signed) ->
                  arithmetic.subtract(new int[width], sized(operand, width, signed)));
      case "$signed", "$unsigned" -> TypedExpression.of(operand.bits(), operator.equals("$signed"));
      case "$clog2" -> {
        BigInteger below = constant(operand.bits(), false, operator).subtract(BigInteger.ONE);
        yield TypedExpression.of(
            Words.constant(BigInteger.valueOf(below.bitLength()), ConstantParser.INTEGER_WIDTH),
            true);
      }
      case "&", "~&" -> reduction(arithmetic.all(operand.bits()), operator);
      case "|", "~|", "!" -> reduction(arithmetic.any(operand.bits()), operator);
      default -> reduction(arithmetic.parity(operand.bits()), operator);
    };
  }

  TypedExpression chain(Expression.Chain chain, List<TypedExpression> operands) {
    List<String> operators = chain.operators();
    return switch (chain.level()) {
      case AND, OR, XOR ->
          together(operands, (width, signed) -> bitwise(chain, operands, width, signed));
      case SUM, PRODUCT -> together(operands, new SumOrProduct(operators, operands));
      case SHIFT, POWER ->
          new TypedExpression(
              operands.get(0).width(),
              operands.get(0).signed(),
              (width, signed) -> shifts(operators, operands, width, signed));
      case EQUALITY, ORDER -> comparisons(chain, operands);
      case LOGICAL_AND -> TypedExpression.ofBit(arithmetic.all(truths(operands)));
      case LOGICAL_OR, NONE -> TypedExpression.ofBit(arithmetic.any(truths(operands)));
    };
  }

  TypedExpression conditional(List<TypedExpression> conditions, List<TypedExpression> values) {
    int[] truths = truths(conditions);
    return together(
        values,
        (width, signed) -> {
          int[] chosen = sized(values.get(truths.length), width, signed);
          for (int i = truths.length - 1; i >= 0; i--) {
            chosen = arithmetic.mux(truths[i], sized(values.get(i), width, signed), chosen);
          }
          return chosen;
        });
  }

  /** As wide as the widest operand, and signed only if all are. */
  private static TypedExpression together(
      List<TypedExpression> operands, TypedExpression.Sizing sizing) {
    int width = 0;
    boolean signed = true;
    for (TypedExpression operand : operands) {
      width = Math.max(width, operand.width());
      signed &= operand.signed();
    }
    return new TypedExpression(width, signed, sizing);
  }

  private static TypedExpression reduction(int literal, String operator) {
    return TypedExpression.ofBit(
        Literal.negateIf(literal, operator.contains("~") || operator.equals("!")));
  }

  private int[] truths(List<TypedExpression> operands) {
    int[] truths = new int[operands.size()];
    for (int i = 0; i < truths.length; i++) {
      truths[i] = arithmetic.any(operands.get(i).bits());
    }
    return truths;
  }

  private int[] sized(TypedExpression term, int width, boolean signed) {
    spend(width);
    return term.bits(width, signed);
  }

  /** One balanced tree for each bit. */
  private int[] bitwise(
      Expression.Chain chain, List<TypedExpression> operands, int width, boolean signed) {
    int[][] rows = new int[operands.size()][];
    boolean inverted = false;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = sized(operands.get(i), width, signed);
      inverted ^= i > 0 && chain.operators().get(i - 1).length() > 1;
    }
    int[] result = new int[width];
    int[] column = new int[rows.length];
    for (int bit = 0; bit < width; bit++) {
      for (int i = 0; i < rows.length; i++) {
        column[i] = rows[i][bit];
      }
      result[bit] =
          switch (chain.level()) {
            case AND -> scope.graph.andAll(column, column.length);
            case OR -> scope.graph.orAll(column, column.length);
            default -> Literal.negateIf(scope.graph.xorAll(column, column.length), inverted);
          };
    }
    return result;
  }

  /** A chain of additive or of multiplicative operators. */
  private final class SumOrProduct implements TypedExpression.Sizing {
    private final List<String> operators;
    private final List<TypedExpression> operands;

    SumOrProduct(List<String> operators, List<TypedExpression> operands) {
      this.operators = operators;
      this.operands = operands;
    }

    @Override
    public int[] bits(int width, boolean signed) {
      boolean isPlain = operands.stream().noneMatch(term -> term.sizing() instanceof SumOrProduct);
      if (isPlain && isSum() && operands.size() == 2) {
        int[] a = sized(operands.get(0), width, signed);
        int[] b = sized(operands.get(1), width, signed);
        return operators.get(0).equals("+") ? arithmetic.add(a, b) : arithmetic.subtract(a, b);
      }
      var sum = new BitHeap(scope.graph, width);
      addTo(sum, width, signed, false);
      return sum.total();
    }

    @Override
    public void addTo(Accumulator sum, int width, boolean signed, boolean negated) {
      if (isSum()) {
        for (int i = 0; i < operands.size(); i++) {
          spend(width);
          boolean subtracts = i > 0 && operators.get(i - 1).equals("-");
          operands.get(i).sizing().addTo(sum, width, signed, negated ^ subtracts);
        }
        return;
      }
      int[] left = sized(operands.get(0), width, signed);
      int last = operators.size() - 1;
      for (int i = 0; i < last; i++) {
        var partial = new BitHeap(scope.graph, width);
        addStep(partial, i, left, signed, false);
        left = partial.total();
      }
      addStep(sum, last, left, signed, negated);
    }

    private boolean isSum() {
      return Precedence.of(operators.get(0)) == Precedence.SUM;
    }

    private void addStep(Accumulator sum, int step, int[] left, boolean signed, boolean negated) {
      int[] right = sized(operands.get(step + 1), left.length, signed);
      if (operators.get(step).equals("*")) {
        // Each bit of a row is a full adder, which is worth several plain operations.
        spend(8 * Math.min(rows(left), rows(right)) * left.length);
        sum.addProduct(left, right, negated);
      } else {
        sum.add(divide(operators.get(step), left, right, signed), negated);
      }
    }

    private long rows(int[] factor) {
      return Arrays.stream(factor).filter(bit -> bit != Literal.FALSE).count();
    }
  }

  private int[] divide(String operator, int[] a, int[] b, boolean signed) {
    BigInteger dividend = constant(a, signed, operator);
    BigInteger divisor = constant(b, signed, operator);
    if (divisor.signum() == 0) {
      throw scope.error("division by zero");
    }
    spend((long) a.length * a.length / Long.SIZE);
    return Words.constant(
        operator.equals("/") ? dividend.divide(divisor) : dividend.remainder(divisor), a.length);
  }

  /** Only the first operand is sized by the context; the amounts are self-determined. */
  private int[] shifts(
      List<String> operators, List<TypedExpression> operands, int width, boolean signed) {
    int[] result = sized(operands.get(0), width, signed);
    for (int i = 0; i < operators.size(); i++) {
      TypedExpression amount = operands.get(i + 1);
      spend((long) width * Integer.SIZE);
      int sign = signed && width > 0 ? result[width - 1] : Literal.FALSE;
      result =
          switch (operators.get(i)) {
            case "<<", "<<<" -> arithmetic.shiftLeft(result, amount.bits());
            case ">>" -> arithmetic.shiftRight(result, amount.bits(), Literal.FALSE, width);
            case ">>>" -> arithmetic.shiftRight(result, amount.bits(), sign, width);
            default -> power(result, amount);
          };
    }
    return result;
  }

  private int[] power(int[] base, TypedExpression exponent) {
    BigInteger times = constant(exponent.bits(), exponent.signed(), "**");
    if (times.signum() < 0) {
      throw scope.unsupported("a negative exponent");
    }
    spend((long) base.length * base.length / Long.SIZE * times.bitLength());
    BigInteger modulus = BigInteger.ONE.shiftLeft(base.length);
    return Words.constant(constant(base, false, "**").modPow(times, modulus), base.length);
  }

  private TypedExpression comparisons(Expression.Chain chain, List<TypedExpression> operands) {
    for (Expression operand : chain.operands()) {
      if (operand instanceof Expression.Constant constant && constant.unknown()) {
        throw scope.unsupported("a comparison with x");
      }
    }
    TypedExpression result = operands.get(0);
    for (int i = 0; i < chain.operators().size(); i++) {
      result =
          TypedExpression.ofBit(compare(chain.operators().get(i), result, operands.get(i + 1)));
    }
    return result;
  }

  private int compare(String operator, TypedExpression first, TypedExpression second) {
    int width = Math.max(first.width(), second.width());
    boolean signed = first.signed() && second.signed();
    int[] a = sized(first, width, signed);
    int[] b = sized(second, width, signed);
    return switch (operator) {
      case "<" -> arithmetic.lessThan(a, b, signed);
      case ">" -> arithmetic.lessThan(b, a, signed);
      case "<=" -> Literal.not(arithmetic.lessThan(b, a, signed));
      case ">=" -> Literal.not(arithmetic.lessThan(a, b, signed));
      default -> Literal.negateIf(arithmetic.equal(a, b), operator.startsWith("!"));
    };
  }

  private BigInteger constant(int[] bits, boolean signed, String operator) {
    return Words.value(bits, signed)
        .orElseThrow(() -> scope.unsupported("'" + operator + "' on anything but constants"));
  }

  private void spend(long bits) {
    work.spend(bits, scope.graph.line());
  }
}
