package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** Runs 64 random traces at a time, which finds errors that are too deep for SAT. */
final class RandomSimulation implements Engine {
  /** Errors pile up on extreme and on steady inputs, so a quarter of the traces each has those. */
  private static final long MOSTLY_ONES = 0xFFFFL;

  private static final long MOSTLY_ZEROS = MOSTLY_ONES << 16;
  private static final long STEADY = MOSTLY_ONES << 32;

  private final TransitionSystem scores;
  private final Query query;
  private final WorkQuota quota;
  private final SplittableRandom seeds;
  private final long workPerCycle;

  /** Takes a system of {@link Monitor#scores}. */
  RandomSimulation(TransitionSystem scores, Query query, long seed, WorkQuota quota) {
    this.scores = scores;
    this.query = query;
    this.quota = quota;
    seeds = new SplittableRandom(seed);
    workPerCycle = 4L * scores.logic().nodeCount() + 40L * scores.inputCount() + 200;
  }

  @Override
  public boolean run(long work) {
    long left = work / workPerCycle + 1;
    while (left > 0 && !query.isSettled() && quota.remains()) {
      int cycles = (int) Math.min(left, Math.min(query.horizon(), SequentialMeter.MOST_CYCLES));
      simulate(new Patterns.Uniform(Long.MAX_VALUE, seeds.nextLong()), cycles);
      left -= cycles;
    }
    return false;
  }

  private void simulate(Patterns random, int cycles) {
    var simulation = new Simulation(scores.logic(), 1);
    BigInteger best = query.threshold();
    BigInteger goal = query.goal();
    int bestCycle = 0;
    int bestLane = 0;
    for (int cycle = 1; cycle <= cycles && best.compareTo(goal) < 0 && quota.remains(); cycle++) {
      for (int input = 0; input < scores.inputCount(); input++) {
        simulation.setInput(input, 0, stimulus(random, input, cycle));
      }
      simulation.run();
      int lane = laneOfGreatestScore(simulation);
      BigInteger score =
          Word.unsigned(
              scores.outputCount(),
              bit -> (simulation.word(scores.output(bit), 0) >>> lane & 1) != 0);
      if (score.compareTo(best) > 0) {
        best = score;
        bestCycle = cycle;
        bestLane = lane;
      }
      scores.clock(simulation);
      quota.spend(workPerCycle);
    }
    if (bestCycle > 0) {
      query.report(trace(random, bestLane, bestCycle), Method.SIMULATION);
    }
  }

  private int laneOfGreatestScore(Simulation simulation) {
    long lanes = -1L;
    for (int bit = scores.outputCount() - 1; bit >= 0; bit--) {
      long withBit = lanes & simulation.word(scores.output(bit), 0);
      lanes = withBit == 0 ? lanes : withBit;
    }
    return Long.numberOfTrailingZeros(lanes);
  }

  private List<BitSet> trace(Patterns random, int lane, int cycles) {
    var trace = new ArrayList<BitSet>();
    for (int cycle = 1; cycle <= cycles; cycle++) {
      var inputs = new BitSet();
      for (int input = 0; input < scores.inputCount(); input++) {
        inputs.set(input, (stimulus(random, input, cycle) >>> lane & 1) != 0);
      }
      trace.add(inputs);
    }
    return trace;
  }

  private static long stimulus(Patterns random, int input, int cycle) {
    long mostly = random.word(input, 3L * cycle + 1) | random.word(input, 3L * cycle + 2);
    long biased =
        (random.word(input, 3L * cycle) | (mostly & MOSTLY_ONES)) & ~(mostly & MOSTLY_ZEROS);
    return (biased & ~STEADY) | (random.word(input, 0) & STEADY);
  }
}
