package dev.gatesmith.passes.depth;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.PassOptions;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Rebuilds each tree of ANDs, reusing pairs that exist and joining the earliest operands first.
 * With {@link PassOptions#keepDepth} a pair is reused only if the tree stays as shallow as it can
 * be, and with {@link PassOptions#zeroGain} the seed orders operands of equal level.
 */
public final class Balance implements Pass {
  /**
   * Operands further apart than this in level order are not tried as a pair, which keeps the time
   * for a wide tree linear.
   */
  private static final int REACH = 16;

  /** Exceeds the floating-point error of any sum of weights. */
  private static final double ROUNDING = 1e-6;

  private final PassOptions options;

  public Balance(PassOptions options) {
    this.options = options;
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    return new Run(source, options).balance(budget);
  }

  private static final class Run {
    private final Aig source;
    private final boolean keepDepth;
    private final long salt;
    private final AigBuilder builder;
    private final int[] copies;
    private final int[] levels;

    /** Gates with one uninverted fanout, which belong to that fanout's AND tree. */
    private final boolean[] inner;

    private final IntList pending = new IntList();

    /** Packs a level, a few tie-breaking bits and a literal, so that sorting orders by level. */
    private long[] operands = new long[16];

    private int count;

    Run(Aig source, PassOptions options) {
      this.source = source;
      keepDepth = options.keepDepth();
      salt = options.zeroGain() ? new SplittableRandom(options.seed()).nextLong() : 0;
      builder = new AigBuilder(source.inputCount(), source.gateCount());
      copies = new int[source.nodeCount()];
      System.arraycopy(builder.inputs(), 0, copies, 1, source.inputCount());
      levels = options.limit().levels(source);
      inner = new boolean[source.nodeCount()];
      int[] references = source.referenceCounts();
      for (int gate = source.firstGate(); gate < inner.length; gate++) {
        markIfInner(source.fanin0(gate), references);
        markIfInner(source.fanin1(gate), references);
      }
    }

    Aig balance(Budget budget) {
      for (int gate = source.firstGate(); gate < copies.length; gate++) {
        if (!inner[gate]) {
          if (!budget.remains()) {
            return source;
          }
          collectOperands(gate);
          sortOperands();
          reusePairs();
          copies[gate] = joinEarliestFirst();
        }
      }
      for (int i = 0; i < source.outputCount(); i++) {
        builder.addOutput(Literal.translate(source.output(i), copies));
      }
      return builder.build();
    }

    private void markIfInner(int literal, int[] references) {
      int node = Literal.node(literal);
      inner[node] = source.isGate(node) && !Literal.isNegated(literal) && references[node] == 1;
    }

    private void collectOperands(int root) {
      count = 0;
      pending.add(source.fanin0(root));
      pending.add(source.fanin1(root));
      while (!pending.isEmpty()) {
        int literal = pending.pop();
        if (inner[Literal.node(literal)]) {
          pending.add(source.fanin0(Literal.node(literal)));
          pending.add(source.fanin1(Literal.node(literal)));
        } else {
          if (count == operands.length) {
            operands = Arrays.copyOf(operands, 2 * count);
          }
          operands[count++] = operand(Literal.translate(literal, copies));
        }
      }
    }

    /** Also drops repeated operands, and leaves only false if two contradict each other. */
    private void sortOperands() {
      Arrays.sort(operands, 0, count);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int literal = literal(i);
        if (literal == Literal.FALSE || (kept > 0 && literal == Literal.not(literal(kept - 1)))) {
          operands[0] = operand(Literal.FALSE);
          count = 1;
          return;
        }
        if (literal != Literal.TRUE && (kept == 0 || literal != literal(kept - 1))) {
          operands[kept++] = operands[i];
        }
      }
      count = kept;
    }

    /**
     * Replaces two operands by their AND where that gate exists: the AND takes the later one's
     * position, and constant true the earlier one's.
     */
    private void reusePairs() {
      if (count <= 2) {
        return;
      }
      int top = level(count - 1);
      double room = keepDepth ? roomInShallowestTree(top) : Double.POSITIVE_INFINITY;
      for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < Math.min(count, i + REACH); j++) {
          int found = builder.find(literal(i), literal(j));
          if (found != Literal.NONE) {
            double growth = Math.abs(weight(level(j), top) - weight(level(i), top));
            if (level(i) == level(j) || growth < room) {
              room -= growth;
              operands[i] = operand(Literal.TRUE);
              operands[j] = operand(found);
              break;
            }
          }
        }
      }
      sortOperands();
    }

    /**
     * By Kraft's inequality, a tree fits under level {@code d} if its operands' weights sum to at
     * most 2^d. Returns the weight to spare in the shallowest such tree.
     */
    private double roomInShallowestTree(int top) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += weight(level(i), top);
      }
      double capacity = 1;
      while (capacity < sum - ROUNDING) {
        capacity *= 2;
      }
      return capacity - sum - ROUNDING;
    }

    /** 2^level, scaled so that the latest operand weighs 1. */
    private static double weight(int level, int top) {
      return Math.scalb(1.0, level - top);
    }

    /** Huffman's method with two queues: the joined operands fill the places of those used up. */
    private int joinEarliestFirst() {
      int nextOperand = 0;
      int nextJoined = 0;
      int joinedEnd = 0;
      int result = count == 0 ? Literal.TRUE : literal(0);
      for (int taken = 0; taken < 2 * (count - 1); taken++) {
        boolean fromJoined =
            nextOperand == count
                || (nextJoined < joinedEnd && level(nextJoined) < level(nextOperand));
        int literal = literal(fromJoined ? nextJoined++ : nextOperand++);
        if (taken % 2 == 0) {
          result = literal;
        } else {
          result = and(result, literal);
          operands[joinedEnd++] = operand(result);
        }
      }
      return result;
    }

    private int and(int a, int b) {
      int next = builder.nodeCount();
      int literal = builder.and(a, b);
      if (builder.nodeCount() > next) {
        levels[next] = 1 + Math.max(levels[Literal.node(a)], levels[Literal.node(b)]);
      }
      return literal;
    }

    private long operand(int literal) {
      int node = Literal.node(literal);
      return (long) levels[node] << 36 | ((node * salt) >>> 60) << 32 | literal;
    }

    private int literal(int index) {
      return (int) operands[index];
    }

    private int level(int index) {
      return (int) (operands[index] >>> 36);
    }
  }
}
