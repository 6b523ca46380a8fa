package dev.gatesmith.circuit.word;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Words;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a design's nodes become hardware: how many bits of each are needed, which are mere wiring,
 * and which merge into one sum of many operands. Lowering and the Verilog writer both follow it, so
 * the circuit that is priced is the one that is written.
 */
public final class WordLayout {
  /** What a node is in hardware. */
  public enum Kind {
    /** No output needs it. */
    UNUSED,
    INPUT,
    /** Constants, and its operands' bits moved or inverted. */
    WIRING,
    /** A sum of words and products, with one carry-propagate adder. */
    SUM,
    /** A part of the one sum that uses it. */
    MERGED,
    /** A multiplexer, comparator, shifter or bitwise operation. */
    LOGIC
  }

  /** A word or a product in a sum. It has one factor or two. */
  public record Addend(boolean negated, List<Integer> factors) {}

  private final WordGraph graph;
  private final Kind[] kinds;
  private final int[] widths;

  public WordLayout(WordDesign design) {
    this(design, true);
  }

  /** Where nothing may merge, each sum, difference and product is a {@link Kind#SUM} of its own. */
  public WordLayout(WordDesign design, boolean mayMerge) {
    graph = design.graph();
    kinds = new Kind[graph.size()];
    widths = new int[graph.size()];
    int[] fanouts = new int[graph.size()];
    int[] summingFanouts = new int[graph.size()];
    for (int port : design.outputs()) {
      int node = design.nodes().get(port);
      fanouts[node]++;
      widths[node] = Math.max(widths[node], design.ports().get(port).width());
    }
    for (int node = graph.size() - 1; node >= 0; node--) {
      Kind kind = fanouts[node] == 0 ? Kind.UNUSED : kindAlone(node);
      boolean merges =
          mayMerge && kind == Kind.SUM && fanouts[node] == 1 && summingFanouts[node] == 1;
      kinds[node] = merges ? Kind.MERGED : kind;
      if (!merges) {
        widths[node] = Math.min(widths[node], graph.range(node).width());
      }
      for (int index = 0; kind != Kind.UNUSED && index < graph.operator(node).arity(); index++) {
        int operand = graph.operand(node, index);
        fanouts[operand]++;
        if (kind == Kind.SUM && graph.operator(node) != WordOperator.MULTIPLY) {
          summingFanouts[operand]++;
        }
        widths[operand] = Math.max(widths[operand], neededBits(node, index));
      }
    }
  }

  public Kind kind(int node) {
    return kinds[node];
  }

  /** The bits that are built: those of the node's range, or fewer if no more are used. */
  public int width(int node) {
    return widths[node];
  }

  /** Whether the top bit that is built is a sign. */
  public boolean isSigned(int node) {
    return graph.range(node).isSigned() && widths[node] == graph.range(node).width();
  }

  /** The operands of a {@link Kind#SUM}, from left to right. */
  public List<Addend> addends(int sum) {
    var addends = new ArrayList<Addend>();
    var pending = new ArrayDeque<Addend>();
    pending.push(new Addend(false, List.of(sum)));
    while (!pending.isEmpty()) {
      Addend next = pending.pop();
      int node = next.factors.get(0);
      WordOperator operator = graph.operator(node);
      if (node != sum && kinds[node] != Kind.MERGED) {
        addends.add(next);
      } else if (operator == WordOperator.MULTIPLY) {
        addends.add(
            new Addend(next.negated, List.of(graph.operand(node, 0), graph.operand(node, 1))));
      } else {
        for (int index = operator.arity() - 1; index >= 0; index--) {
          boolean negates = operator != WordOperator.ADD && index == operator.arity() - 1;
          pending.push(new Addend(next.negated ^ negates, List.of(graph.operand(node, index))));
        }
      }
    }
    return addends;
  }

  /** A node's literals, extended or cut to a width. {@code bits} has those of each node. */
  public int[] resized(int[][] bits, int node, int width) {
    return Words.resize(bits[node], width, isSigned(node));
  }

  /** The literals of a {@link Kind#WIRING} node, given those of the nodes before it. */
  public int[] wire(int[][] bits, int node) {
    int width = widths[node];
    if (graph.isConstant(node)) {
      return Words.constant(graph.value(node), width);
    }
    int a = graph.operand(node, 0);
    int b = graph.operand(node, graph.operator(node).arity() - 1);
    return switch (graph.operator(node)) {
      case NOT -> Words.not(resized(bits, a, width));
      case SHIFT_LEFT -> Words.shiftedLeft(resized(bits, a, width), amount(node));
      case SHIFT_RIGHT ->
          Arrays.copyOfRange(
              resized(bits, a, amount(node) + width), amount(node), amount(node) + width);
      case LESS -> new int[] {bits[a][bits[a].length - 1]};
      case SUBTRACT ->
          Words.resize(Words.not(resized(bits, b, graph.value(a).bitLength())), width, false);
      case ADD -> wireSum(bits, a, b, width);
      default -> resized(bits, a, width);
    };
  }

  private int[] wireSum(int[][] bits, int a, int b, int width) {
    if (invertsSign(a, b)) {
      int[] biased = resized(bits, a, graph.range(a).width()).clone();
      biased[biased.length - 1] = Literal.not(biased[biased.length - 1]);
      return Words.resize(biased, width, false);
    }
    int high = liesAbove(a, b) ? a : b;
    int[] joined = resized(bits, high, width).clone();
    int[] low = resized(bits, high == a ? b : a, width);
    System.arraycopy(low, 0, joined, 0, Math.min(width, amount(high)));
    return joined;
  }

  private Kind kindAlone(int node) {
    WordOperator operator = graph.operator(node);
    if (operator.arity() == 0) {
      return operator == WordOperator.INPUT ? Kind.INPUT : Kind.WIRING;
    }
    int a = graph.operand(node, 0);
    int b = graph.operand(node, operator.arity() - 1);
    boolean isWiring =
        switch (operator) {
          case NOT, WRAP_UNSIGNED, WRAP_SIGNED -> true;
          case SHIFT_LEFT, SHIFT_RIGHT -> graph.isConstant(b);
          case LESS -> graph.isConstant(b) && graph.value(b).signum() == 0;
          case NEGATE -> graph.range(a).width() == 1;
          case ADD -> liesAbove(a, b) || liesAbove(b, a) || invertsSign(a, b);
          case SUBTRACT -> complements(a, b);
          default -> false;
        };
    return switch (operator) {
      case ADD, SUBTRACT, NEGATE, MULTIPLY -> isWiring ? Kind.WIRING : Kind.SUM;
      default -> isWiring ? Kind.WIRING : Kind.LOGIC;
    };
  }

  /** Whether {@code high + low} is a concatenation. */
  private boolean liesAbove(int high, int low) {
    return graph.operator(high) == WordOperator.SHIFT_LEFT
        && graph.isConstant(graph.operand(high, 1))
        && Interval.ofWidth(amount(high), false).contains(graph.range(low));
  }

  /** Whether {@code word + bias} only inverts the word's sign bit. */
  private boolean invertsSign(int word, int bias) {
    Interval range = graph.range(word);
    return range.isSigned()
        && graph.isConstant(bias)
        && graph.value(bias).equals(BigInteger.ONE.shiftLeft(range.width() - 1));
  }

  /** Whether {@code ones - word} only inverts the word's bits. */
  private boolean complements(int ones, int word) {
    if (!graph.isConstant(ones)) {
      return false;
    }
    Interval all = Interval.ofWidth(graph.value(ones).bitLength(), false);
    return all.max().equals(graph.value(ones)) && all.contains(graph.range(word));
  }

  /** The constant amount of a shift. One past the widest word stands for all that are larger. */
  private int amount(int shift) {
    return graph
        .value(graph.operand(shift, 1))
        .min(BigInteger.valueOf(Interval.MAX_WIDTH + 1))
        .intValue();
  }

  private int neededBits(int node, int index) {
    WordOperator operator = graph.operator(node);
    if (kinds[node] == Kind.WIRING && index == 0) {
      if (operator == WordOperator.SHIFT_LEFT) {
        return Math.max(1, widths[node] - amount(node));
      }
      if (operator == WordOperator.SHIFT_RIGHT) {
        return widths[node] + amount(node);
      }
    }
    return Truncation.passesLowBits(operator, index) ? widths[node] : Integer.MAX_VALUE;
  }
}
