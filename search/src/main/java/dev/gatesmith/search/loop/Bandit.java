package dev.gatesmith.search.loop;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A multi-armed bandit over the moves of one search. A move's rate is its gain for its work, both
 * exponentially discounted, and drawn towards a prior. Stride scheduling gives it work in
 * proportion to that rate, so a move that never gains gets ever less. Gains may be in any unit.
 *
 * <pre>{@code
 * var bandit = new Bandit(settings, moves.size());
 * int move = bandit.next(any -> true);
 * bandit.record(move, costBefore - costAfter, work);
 * }</pre>
 */
public final class Bandit {
  /** What a move is taken to have gained lately, besides what it did gain. */
  @FunctionalInterface
  public interface Prior {
    /** The totals are the move's over the whole search, and its work is positive. */
    double gain(int move, double totalGain, double totalWork);
  }

  /**
   * How to divide the work.
   *
   * @param leastShare of the best move's work; one move opens gains for another, so none is dropped
   * @param halfLife the work of a move after which its past results count half
   * @param priorWork the work that the prior's gain is taken to have needed
   */
  public record Settings(double leastShare, double halfLife, Prior prior, double priorWork) {}

  private final Settings settings;
  private final double[] recentGains;
  private final double[] recentWork;
  private final double[] totalGains;
  private final double[] totalWork;

  /** The work so far, each part divided by its share at the time. The lowest goes next. */
  private final double[] virtualTimes;

  public Bandit(Settings settings, int moves) {
    this.settings = settings;
    recentGains = new double[moves];
    recentWork = new double[moves];
    totalGains = new double[moves];
    totalWork = new double[moves];
    virtualTimes = new double[moves];
  }

  /** Holds a move back while the best of the others does this much work. */
  public void postpone(int move, long work) {
    virtualTimes[move] += (double) work;
  }

  /** The allowed move that is furthest behind its share, or -1 if none is allowed. */
  public int next(IntPredicate isAllowed) {
    int next = -1;
    for (int move = 0; move < virtualTimes.length; move++) {
      if (isAllowed.test(move) && (next < 0 || virtualTimes[move] < virtualTimes[next])) {
        next = move;
      }
    }
    return next;
  }

  /** A loss counts as no gain. */
  public void record(int move, double gain, long work) {
    double decay = StrictMath.pow(0.5, work / settings.halfLife());
    recentGains[move] = decay * recentGains[move] + Math.max(0, gain);
    recentWork[move] = decay * recentWork[move] + work;
    totalGains[move] += Math.max(0, gain);
    totalWork[move] += work;
    double bestRate = IntStream.range(0, totalWork.length).mapToDouble(this::rate).max().orElse(0);
    double share = bestRate > 0 ? rate(move) / bestRate : 1;
    virtualTimes[move] += work / Math.max(settings.leastShare(), share);
  }

  private double rate(int move) {
    if (totalWork[move] == 0) {
      return 0;
    }
    double prior = settings.prior().gain(move, totalGains[move], totalWork[move]);
    return (recentGains[move] + prior) / (recentWork[move] + settings.priorWork());
  }
}
