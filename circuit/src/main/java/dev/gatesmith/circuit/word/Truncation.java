package dev.gatesmith.circuit.word;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Truncates words, and drops the wraps below that this makes needless. The low bits of a sum,
 * product, left shift or bitwise operation depend only on the low bits of its operands.
 */
public final class Truncation {
  /** Wraps that lie deeper, or whose operand is wider, stay. That bounds stack and ranges. */
  private static final int MAX_DEPTH = 64;

  private static final int MAX_UNWRAPPED_WIDTH = 512;

  private final WordGraph graph;
  private final Map<List<Integer>, Integer> congruent = new HashMap<>();
  private final Map<Integer, Integer> origins = new HashMap<>();

  public Truncation(WordGraph graph) {
    this.graph = graph;
  }

  /** The value of a node's low bits. */
  public int wrap(int node, int width, boolean signed) {
    Interval all = Interval.ofWidth(width, signed);
    if (all.contains(graph.range(node))) {
      return node;
    }
    int low = lowBits(node, width);
    if (!signed
        && graph.operator(low) == WordOperator.NOT
        && all.contains(graph.range(graph.operand(low, 0)))) {
      return graph.apply(WordOperator.SUBTRACT, graph.constant(all.max()), graph.operand(low, 0));
    }
    return graph.wrap(low, width, signed);
  }

  /** A node with the same low bits, and any others. */
  public int lowBits(int node, int width) {
    return lowBits(node, width, 0);
  }

  /** The node that this one is a rebuilt copy of, without some wraps below it; or else itself. */
  public int origin(int node) {
    return origins.getOrDefault(node, node);
  }

  private int lowBits(int node, int width, int depth) {
    Integer found = congruent.get(List.of(node, width));
    if (found != null || depth == MAX_DEPTH) {
      return found != null ? found : node;
    }
    WordOperator operator = graph.operator(node);
    int[] operands = graph.operands(node);
    int result = node;
    if (operator.isWrap()) {
      if (graph.value(operands[1]).intValue() >= width
          && graph.range(operands[0]).width() <= MAX_UNWRAPPED_WIDTH) {
        result = lowBits(operands[0], width, depth + 1);
      }
    } else if (operands.length > 0) {
      for (int index = 0; index < operands.length; index++) {
        if (passesLowBits(operator, index)) {
          operands[index] = lowBits(operands[index], width, depth + 1);
        }
      }
      Interval[] ranges = Arrays.stream(operands).mapToObj(graph::range).toArray(Interval[]::new);
      if (Interval.of(operator, ranges).width() <= MAX_UNWRAPPED_WIDTH) {
        int firstNew = graph.size();
        result = graph.apply(operator, operands);
        if (result >= firstNew) {
          origins.put(result, origin(node));
        }
      }
    }
    congruent.put(List.of(node, width), result);
    return result;
  }

  /** Whether the low bits of a result need only as many low bits of this operand. */
  static boolean passesLowBits(WordOperator operator, int index) {
    return switch (operator) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE, NOT, AND, OR, XOR -> true;
      case SHIFT_LEFT, WRAP_UNSIGNED, WRAP_SIGNED -> index == 0;
      case MUX -> index > 0;
      default -> false;
    };
  }
}
