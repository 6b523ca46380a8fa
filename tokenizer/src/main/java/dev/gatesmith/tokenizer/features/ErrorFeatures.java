package dev.gatesmith.tokenizer.features;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.Slot;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Features that show how many gates the remaining error budget could save, in the open slot and in
 * the next output. Errors are relative to that budget, so they do not depend on the scale of the
 * patterns' weights.
 */
final class ErrorFeatures {
  static final int SLOT_WIDTH = 56;
  static final int CANDIDATE_WIDTH = 12;

  private static final int[] LITERAL_COSTS = {0, 1, 2, 4, 7};
  private static final int[] GATE_COSTS = {1, 2, 3, 4, 6};
  private static final int[] NEXT_OUTPUT_COSTS = {0, 1, 2, 3, 5, 7};

  private final PartialCircuit circuit;
  private final UnbuiltCones cones;
  private final ErrorBudget budget;
  private final ErrorFront here;
  private final ErrorFront nextOutput;
  private final long[] nextOn;
  private final long[] nextOff;

  /** Where the next output would be wrong if it got its best literal of no cost. */
  private final long[] nextWrong;

  private long left;
  private int cheapestLiteral;
  private int cheapestAnd;
  private float[] vector = new float[0];
  private int next;

  ErrorFeatures(PartialCircuit circuit, UnbuiltCones cones, int capacity) {
    this.circuit = circuit;
    this.cones = cones;
    budget = circuit.source().goal().mask();
    here = new ErrorFront(circuit, cones, capacity);
    nextOutput = new ErrorFront(circuit, cones, capacity);
    int words = circuit.source().specification().words();
    nextOn = new long[words];
    nextOff = new long[words];
    nextWrong = new long[words];
  }

  /** Requires a remaining error budget above zero. */
  void describeSlot(float[] step, int offset) {
    left = circuit.errorLeft();
    here.update(circuit.slot().set(Slot.SOFT_ON), circuit.slot().set(Slot.SOFT_OFF));
    cheapestLiteral = cheapestWithin(here, left);
    cheapestAnd = leastCost(here::byAnd, left);
    vector = step;
    next = offset;
    put(true);
    putRatio(here.error(Literal.FALSE));
    putRatio(here.error(Literal.TRUE));
    put(MaskFeatures.sizeOf(cones.cost(cheapestLiteral)));
    put(MaskFeatures.sizeOf(cones.cost(cheapestWithin(here, left / 2))));
    putFront(here::byLiteral, LITERAL_COSTS);
    putFront(here::byAnd, GATE_COSTS);
    putFront(here::byNand, GATE_COSTS);
    describeNextOutput();
  }

  /** Follows {@link #describeSlot}. */
  void describeLiteral(int literal, float[] candidates, int offset) {
    vector = candidates;
    next = offset;
    long error = here.error(literal);
    putRatio(circuit.errorOf(literal));
    putRatio(here.onMisses(literal));
    putRatio(error);
    put(error <= left);
    put(error <= here.byLiteral(cones.cost(literal)));
    put(literal == cheapestLiteral);
    putCloseness(literal, 1);
    putCloseness(literal, 2);
    putCloseness(literal, 4);
    int cost = 0;
    while (cost < ErrorFront.COSTS && here.byAndWith(literal, cost) > left) {
      cost++;
    }
    put(1 - (float) cost / ErrorFront.COSTS);
    put(cost == cheapestAnd && cost < ErrorFront.COSTS);
    long joint = 0;
    for (int word = 0; word < nextWrong.length; word++) {
      joint += budget.weigh(here.wrongPatterns(literal, word) | nextWrong[word], word);
    }
    putRatio(joint);
  }

  private void describeNextOutput() {
    Specification specification = circuit.source().specification();
    int output = circuit.output() + 1;
    boolean exists = output < specification.graph().outputCount();
    int free = Literal.FALSE;
    if (exists) {
      for (int word = 0; word < nextOn.length; word++) {
        nextOn[word] = specification.onSet(output, word) & ~circuit.wrongPatterns(word);
        nextOff[word] = specification.offSet(output, word) & ~circuit.wrongPatterns(word);
      }
      nextOutput.update(nextOn, nextOff);
      free = cheapestWithin(nextOutput, nextOutput.byLiteral(0));
      putFront(nextOutput::byAny, NEXT_OUTPUT_COSTS);
      put(MaskFeatures.sizeOf(cones.cost(cheapestWithin(nextOutput, left))));
    } else {
      Arrays.fill(vector, next, next + 2 * NEXT_OUTPUT_COSTS.length + 3, 0);
    }
    for (int word = 0; word < nextWrong.length; word++) {
      nextWrong[word] = exists ? nextOutput.wrongPatterns(free, word) : 0;
    }
  }

  /** The literal of least cost, and then least error, among those within a limit. */
  private int cheapestWithin(ErrorFront front, long limit) {
    int best = Literal.NONE;
    for (int literal = 0; literal < 2 * circuit.candidateCount(); literal++) {
      if (front.error(literal) <= limit
          && (best == Literal.NONE
              || cones.cost(literal) < cones.cost(best)
              || (cones.cost(literal) == cones.cost(best)
                  && front.error(literal) < front.error(best)))) {
        best = literal;
      }
    }
    // Without pointer tokens there may be none.
    return best == Literal.NONE ? Literal.FALSE : best;
  }

  private static int leastCost(IntToLongFunction front, long limit) {
    int cost = 0;
    while (cost < ErrorFront.COSTS && front.applyAsLong(cost) > limit) {
      cost++;
    }
    return cost;
  }

  private void putFront(IntToLongFunction front, int[] costs) {
    for (int cost : costs) {
      putRatio(front.applyAsLong(cost));
      put(front.applyAsLong(cost) <= left);
    }
    put(leastCost(front, left) / 4f);
    put(leastCost(front, left / 2) / 4f);
  }

  /**
   * One if a literal is a fanin of the best AND at a cost. It falls towards zero as the error of
   * the best AND with that fanin grows.
   */
  private void putCloseness(int literal, int cost) {
    long own = here.byAndWith(literal, cost);
    put(own == ErrorFront.NOTHING ? 0 : left / (left + 8f * (own - here.byAnd(cost))));
  }

  /** Zero for no error, one for the whole budget, and never more than two. */
  private void putRatio(long error) {
    put(2f * error / ((float) error + left));
  }

  private void put(boolean flag) {
    put(flag ? 1f : 0f);
  }

  private void put(float value) {
    vector[next++] = value;
  }
}
