package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.run.Work;
import java.util.function.IntPredicate;

/**
 * A multi-armed bandit by stride scheduling. A move gets work in proportion to its recent gain for
 * its work. When gains dry up, the moves that have earned share the work, and one that never earned
 * gets next to none.
 */
final class MoveScheduler {
  private static final double LEAST_SHARE = 0.03;

  /** The work of a move after which its past results count half. */
  private static final double HALF_LIFE = 200 * Work.MILLISECOND;

  /** The gain that a move that has earned much is always taken to have made recently. */
  private static final double PRIOR_GAIN = 0.0005;

  /** A move that has earned this much in all gets half of the prior. */
  private static final double PROVEN_GAIN = 0.002;

  /** A saved level can outweigh any area, and should not decide all later choices. */
  private static final double MAX_GAIN = 0.03;

  private final double[] recentGains;
  private final double[] recentWork;
  private final double[] totalGains;
  private final double[] virtualTimes;

  MoveScheduler(int moves) {
    recentGains = new double[moves];
    recentWork = new double[moves];
    totalGains = new double[moves];
    virtualTimes = new double[moves];
  }

  /** The allowed move that is furthest behind its share, or -1 if none is allowed. */
  int next(IntPredicate isAllowed) {
    int next = -1;
    for (int move = 0; move < virtualTimes.length; move++) {
      if (isAllowed.test(move) && (next < 0 || virtualTimes[move] < virtualTimes[next])) {
        next = move;
      }
    }
    return next;
  }

  void record(int move, double gain, long work) {
    double decay = StrictMath.pow(0.5, work / HALF_LIFE);
    double counted = Math.max(0, Math.min(MAX_GAIN, gain));
    recentGains[move] = decay * recentGains[move] + counted;
    recentWork[move] = decay * recentWork[move] + work;
    totalGains[move] += counted;
    double bestRate = 0;
    for (int each = 0; each < virtualTimes.length; each++) {
      bestRate = Math.max(bestRate, recentWork[each] > 0 ? rate(each) : 0);
    }
    virtualTimes[move] += work / Math.max(LEAST_SHARE, rate(move) / bestRate);
  }

  private double rate(int move) {
    double earned = totalGains[move] / (totalGains[move] + PROVEN_GAIN);
    return (recentGains[move] + PRIOR_GAIN * (earned + LEAST_SHARE))
        / (recentWork[move] + HALF_LIFE / 4);
  }
}
