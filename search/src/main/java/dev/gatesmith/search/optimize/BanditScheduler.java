package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Work;
import java.util.List;

/**
 * A multi-armed bandit over the moves. A move's reward rate is its gates saved for its work, both
 * exponentially discounted. Stride scheduling gives it work in proportion to that rate, but at
 * least {@link #LEAST_SHARE} of the best move's, since one move's changes open gains for another.
 */
final class BanditScheduler {
  private static final double LEAST_SHARE = 0.15;

  /** The work after which a move's past results count half. */
  private static final double HALF_LIFE = 400 * Work.MILLISECOND;

  /** An optimistic prior on the gates saved, so that one unlucky result does not starve a move. */
  private static final double PRIOR_GATES = 0.5;

  private final List<Move> moves;
  private final double[] saved;
  private final double[] work;

  /**
   * Each move's work so far, divided by its share at the time. The move with the lowest goes next.
   */
  private final double[] virtualTimes;

  private int current;

  BanditScheduler(List<Move> moves) {
    this.moves = moves;
    saved = new double[moves.size()];
    work = new double[moves.size()];
    virtualTimes = new double[moves.size()];
  }

  Move next() {
    current = 0;
    for (int i = 1; i < virtualTimes.length; i++) {
      current = virtualTimes[i] < virtualTimes[current] ? i : current;
    }
    return moves.get(current);
  }

  /** Records the result of the move that {@link #next} last returned. */
  void record(int gates, long spent) {
    double decay = StrictMath.pow(0.5, spent / HALF_LIFE);
    saved[current] = decay * saved[current] + gates;
    work[current] = decay * work[current] + spent;
    double bestRate = 0;
    for (int i = 0; i < virtualTimes.length; i++) {
      bestRate = Math.max(bestRate, saved[i] > 0 ? rate(i) : 0);
    }
    virtualTimes[current] += spent / Math.max(LEAST_SHARE, Math.min(1, rate(current) / bestRate));
  }

  private double rate(int move) {
    return (saved[move] + PRIOR_GATES) / (work[move] + Work.MICROSECOND);
  }
}
