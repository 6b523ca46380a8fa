package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Work;

/**
 * Ends a stage when its gains have stopped: when it has done a stretch of work without saving a
 * level or a set share of the gates. The constants were chosen on pieces of seven IWLS 2005
 * designs, and on five cores.
 */
final class Patience {
  private static final double WORTHWHILE_SHARE = 0.004;
  private static final long STRETCH_PER_GATE = Work.MILLISECOND;
  private static final long SHORTEST_STRETCH = 400 * Work.MILLISECOND;
  private static final long LONGEST_STRETCH = 1500 * Work.MILLISECOND;

  /** However large the circuit, a stretch has room for one round of the passes. */
  private static final long LEAST_STRETCH_PER_GATE = 60 * Work.MICROSECOND;

  private final long stretch;
  private long workLeft;
  private int gates = Integer.MAX_VALUE;
  private int depth = Integer.MAX_VALUE;
  private long workSinceGain;

  private Patience(long stretch, long mostWork) {
    workLeft = mostWork;
    this.stretch = stretch;
  }

  static Patience endless() {
    return new Patience(Long.MAX_VALUE, Long.MAX_VALUE);
  }

  /** Also ends the stage after {@code maxStretches}, whatever it gains. */
  static Patience forGates(int gates, double maxStretches) {
    long usual = Math.max(SHORTEST_STRETCH, Math.min(LONGEST_STRETCH, STRETCH_PER_GATE * gates));
    long stretch = Math.max(usual, LEAST_STRETCH_PER_GATE * gates);
    return new Patience(stretch, (long) (maxStretches * stretch));
  }

  /** Records the best circuit after some work. */
  void record(int bestGates, int bestDepth, long work) {
    workSinceGain += work;
    workLeft -= work;
    if (bestGates < (1 - WORTHWHILE_SHARE) * gates || bestDepth < depth) {
      gates = bestGates;
      depth = Math.min(depth, bestDepth);
      workSinceGain = 0;
    }
  }

  boolean remains() {
    return workSinceGain < stretch && workLeft > 0;
  }
}
