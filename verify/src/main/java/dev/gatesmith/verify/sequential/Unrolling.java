package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.CarryForm;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.run.WorkQuota;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Some cycles of a system of scores as one combinational graph. The threshold is given by
 * assumptions, so what the solver learns stays true when the threshold changes.
 */
final class Unrolling {
  /** The graph and its solver then take about 150 MB. */
  private static final int MOST_NODES = 1 << 20;

  private final TransitionSystem scores;
  private final int[] thresholdBits;

  /** By cycle, counted from 0: whether its score is above the threshold. */
  private final int[] exceeds;

  private final MeteredSolver solver;

  /** Starts in the reset state, or else in any state. */
  Unrolling(TransitionSystem scores, int cycles, boolean isFromReset, WorkQuota quota) {
    this.scores = scores;
    int inputs = scores.inputCount();
    int firstLatch = cycles * inputs;
    var builder = new AigBuilder(firstLatch + scores.latchCount() + scores.outputCount());
    var arithmetic = new Arithmetic(builder, CarryForm.MULTIPLEXER);
    int[] state =
        isFromReset
            ? new int[scores.latchCount()]
            : TransitionSystem.inputs(builder, firstLatch, scores.latchCount());
    thresholdBits =
        TransitionSystem.inputs(builder, firstLatch + scores.latchCount(), scores.outputCount());
    exceeds = new int[cycles];
    for (int cycle = 0; cycle < cycles; cycle++) {
      TransitionSystem.Step step =
          scores.step(builder, TransitionSystem.inputs(builder, cycle * inputs, inputs), state);
      exceeds[cycle] = arithmetic.lessThan(thresholdBits, step.outputs(), false);
      state = step.next();
    }
    solver = new MeteredSolver(builder, builder.nodeCount(), quota);
  }

  /** The most cycles that there is room for. */
  static int mostCycles(TransitionSystem scores) {
    int nodes = scores.logic().nodeCount() + 6 * scores.outputCount();
    return Math.max(1, Math.min(SequentialMeter.MOST_CYCLES, MOST_NODES / nodes));
  }

  int cycles() {
    return exceeds.length;
  }

  /**
   * Whether the score can exceed a threshold in a cycle, counted from 1.
   *
   * @param isFirst whether it must not have done so in any cycle before
   */
  Satisfiability canExceed(BigInteger threshold, int cycle, boolean isFirst, long work) {
    if (threshold.bitLength() > thresholdBits.length) {
      return Satisfiability.UNSAT;
    }
    int[] fixed = new int[thresholdBits.length];
    Arrays.setAll(fixed, bit -> Literal.negateIf(thresholdBits[bit], !threshold.testBit(bit)));
    int[] before = Words.not(Arrays.copyOf(exceeds, isFirst ? cycle - 1 : 0));
    return solver.solve(
        TransitionSystem.concat(fixed, new int[] {exceeds[cycle - 1]}, before), work);
  }

  /** The inputs of the first cycles, after {@link #canExceed} has found some. */
  List<BitSet> trace(int cycles) {
    return solver.trueInputs(0, scores.inputCount(), cycles);
  }
}
