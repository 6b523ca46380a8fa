package dev.gatesmith.circuit.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A growing graph of operators on exact integers, with structural hashing, constant folding and a
 * range for each node. Nothing overflows but a wrap node, so the ring laws hold without conditions.
 * A node is an {@code int}, and comes after its operands. For one thread at a time while it grows.
 *
 * <pre>{@code
 * var graph = new WordGraph();
 * int a = graph.input(0, Interval.ofWidth(8, false));
 * int square = graph.apply(WordOperator.MULTIPLY, a, a);
 * int low = graph.wrap(square, 12, false); // a node; with 16 bits it would be square itself
 * }</pre>
 */
public final class WordGraph {
  /** A longer sum is bounded by intervals alone, so that a chain of sums takes linear time. */
  private static final int MAX_AFFINE_TERMS = 32;

  private final List<Node> nodes = new ArrayList<>();
  private final List<Interval> ranges = new ArrayList<>();
  private final List<AffineForm> forms = new ArrayList<>();
  private final Map<Node, Integer> known = new HashMap<>();

  /** {@code value} is a constant's value or an input's number. */
  private record Node(WordOperator operator, List<Integer> operands, BigInteger value) {}

  public int size() {
    return nodes.size();
  }

  public WordOperator operator(int node) {
    return nodes.get(node).operator;
  }

  public int operand(int node, int index) {
    return nodes.get(node).operands.get(index);
  }

  public int[] operands(int node) {
    int[] operands = new int[operator(node).arity()];
    Arrays.setAll(operands, index -> operand(node, index));
    return operands;
  }

  /** A constant's value, or an input's number. */
  public BigInteger value(int node) {
    return nodes.get(node).value;
  }

  public boolean isConstant(int node) {
    return operator(node) == WordOperator.CONSTANT;
  }

  public Interval range(int node) {
    return ranges.get(node);
  }

  /** The input of this number, which keeps the range that it was first given. */
  public int input(int number, Interval range) {
    var node = new Node(WordOperator.INPUT, List.of(), BigInteger.valueOf(number));
    Integer found = known.get(node);
    return found != null ? found : add(node, range, AffineForm.ofNode(size()));
  }

  public int constant(long value) {
    return constant(BigInteger.valueOf(value));
  }

  public int constant(BigInteger value) {
    var node = new Node(WordOperator.CONSTANT, List.of(), value);
    Integer found = known.get(node);
    return found != null ? found : add(node, Interval.of(value), AffineForm.ofConstant(value));
  }

  public int shiftLeft(int node, int amount) {
    return apply(WordOperator.SHIFT_LEFT, node, constant(amount));
  }

  public int shiftRight(int node, int amount) {
    return apply(WordOperator.SHIFT_RIGHT, node, constant(amount));
  }

  public int wrap(int node, int width, boolean signed) {
    return apply(WordOperator.wrap(signed), node, constant(width));
  }

  /** The unsigned value of {@code width} bits from bit {@code low} up. */
  public int slice(int node, int low, int width) {
    return wrap(shiftRight(node, low), width, false);
  }

  /**
   * A node with the value of the operator on these operands. It may be an older or a simpler one.
   *
   * @throws ArithmeticException as {@link Interval#of(WordOperator, Interval...)} does
   */
  public int apply(WordOperator operator, int... operands) {
    var node = new Node(operator, Arrays.stream(operands).boxed().toList(), BigInteger.ZERO);
    Integer found = known.get(node);
    if (found != null) {
      return found;
    }
    Interval[] given = new Interval[operands.length];
    Arrays.setAll(given, index -> range(operands[index]));
    Interval range = Interval.of(operator, given);
    int simpler = range.isConstant() ? constant(range.min()) : simplified(operator, operands);
    if (simpler >= 0) {
      return simpler;
    }
    AffineForm form = affineForm(operator, operands);
    if (form != null) {
      range = range.intersection(form.range(this));
    } else if (operator == WordOperator.MUX && isAbsoluteDifference(operands)) {
      range = new Interval(range.min().max(BigInteger.ZERO), range.max());
    }
    if (range.isConstant()) {
      return constant(range.min());
    }
    boolean keepsForm = form != null && form.multiples().size() <= MAX_AFFINE_TERMS;
    return add(node, range, form != null && keepsForm ? form : AffineForm.ofNode(size()));
  }

  /** The value of every node, given that of each input by its number. */
  public BigInteger[] evaluate(IntFunction<BigInteger> inputs) {
    var values = new BigInteger[size()];
    for (int node = 0; node < values.length; node++) {
      Node at = nodes.get(node);
      values[node] =
          switch (at.operator) {
            case INPUT -> inputs.apply(at.value.intValue());
            case CONSTANT -> at.value;
            default ->
                at.operator.evaluate(
                    at.operands.stream()
                        .map(operand -> values[operand])
                        .toArray(BigInteger[]::new));
          };
    }
    return values;
  }

  private int add(Node node, Interval range, AffineForm form) {
    known.put(node, size());
    nodes.add(node);
    ranges.add(range);
    forms.add(form);
    return size() - 1;
  }

  private boolean is(int node, int constant) {
    return isConstant(node) && value(node).equals(BigInteger.valueOf(constant));
  }

  /** An equal node that is simpler, or -1. */
  private int simplified(WordOperator operator, int[] operands) {
    int a = operands[0];
    int b = operands[Math.min(1, operands.length - 1)];
    return switch (operator) {
      case ADD -> is(b, 0) ? a : isConstant(a) ? apply(operator, b, a) : -1;
      case OR, XOR -> is(a, 0) ? b : is(b, 0) ? a : -1;
      case SUBTRACT -> is(b, 0) ? a : is(a, 0) ? apply(WordOperator.NEGATE, b) : -1;
      case MULTIPLY ->
          isConstant(a) ? scaled(b, value(a)) : isConstant(b) ? scaled(a, value(b)) : -1;
      case NEGATE, NOT -> operator(a) == operator ? operand(a, 0) : -1;
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        boolean repeats = operator(a) == operator && isConstant(b) && isConstant(operand(a, 1));
        yield is(b, 0)
            ? a
            : repeats
                ? apply(operator, operand(a, 0), apply(WordOperator.ADD, b, operand(a, 1)))
                : -1;
      }
      case MUX -> simplifiedMux(a, b, operands[2]);
      case WRAP_UNSIGNED, WRAP_SIGNED -> {
        Interval all = Interval.ofWidth(value(b).intValue(), operator == WordOperator.WRAP_SIGNED);
        yield all.contains(range(a)) ? a : -1;
      }
      default -> -1;
    };
  }

  private int scaled(int node, BigInteger factor) {
    boolean isPowerOfTwo = factor.signum() > 0 && factor.bitCount() == 1;
    return isPowerOfTwo ? shiftLeft(node, factor.getLowestSetBit()) : -1;
  }

  private int simplifiedMux(int select, int whenTrue, int whenFalse) {
    if (isConstant(select) || whenTrue == whenFalse) {
      return is(select, 0) ? whenFalse : whenTrue;
    }
    boolean isInverted =
        operator(select) == WordOperator.SUBTRACT
            && is(operand(select, 0), 1)
            && Interval.BIT.contains(range(operand(select, 1)));
    return isInverted ? apply(WordOperator.MUX, operand(select, 1), whenFalse, whenTrue) : -1;
  }

  /** Whether a multiplexer is {@code p < q ? q - p : p - q}. */
  private boolean isAbsoluteDifference(int[] operands) {
    if (operator(operands[0]) != WordOperator.LESS) {
      return false;
    }
    AffineForm p = forms.get(operand(operands[0], 0));
    AffineForm q = forms.get(operand(operands[0], 1));
    return forms.get(operands[1]).equals(q.minus(p)) && forms.get(operands[2]).equals(p.minus(q));
  }

  private @Nullable AffineForm affineForm(WordOperator operator, int[] operands) {
    int first = operands[0];
    int second = operands[Math.min(1, operands.length - 1)];
    AffineForm a = forms.get(first);
    AffineForm b = forms.get(second);
    return switch (operator) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case NEGATE -> AffineForm.ofConstant(BigInteger.ZERO).minus(a);
      case NOT -> AffineForm.ofConstant(BigInteger.ONE.negate()).minus(a);
      case MULTIPLY ->
          isConstant(first)
              ? b.times(value(first))
              : isConstant(second) ? a.times(value(second)) : null;
      case SHIFT_LEFT ->
          isConstant(second) ? a.times(BigInteger.ONE.shiftLeft(value(second).intValue())) : null;
      default -> null;
    };
  }
}
