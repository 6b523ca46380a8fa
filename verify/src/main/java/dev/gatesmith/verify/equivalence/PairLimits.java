package dev.gatesmith.verify.equivalence;

import dev.gatesmith.verify.sat.Solver.Answer;

/**
 * Says how many conflicts each pair of nodes gets in one round of sweeping.
 *
 * <p>In a check, the pairs that matter link the two circuits. Pairs within one circuit are often
 * hard and seldom needed, so they get a small share, and a large one only while they succeed.
 */
final class PairLimits {
  /** A smaller share of a limit settles too little to pay for the call. */
  private static final long MIN_SHARE = 16;

  private static final int SMALL_SHARE_DIVISOR = 16;
  private static final int FAILURES_ALLOWED = 16;
  private static final int SUCCESSES_PER_FAILURE = 4;
  private static final int DOUBT_PER_HALVING = 4;

  /** Refuting every false pair of a wide circuit can take far longer than its proof. */
  private static final int REFUTATIONS_PER_CONFLICT = 15;

  private final long limit;
  private final int secondStart;
  private long refutations;
  private long credit = (long) FAILURES_ALLOWED * SUCCESSES_PER_FAILURE;

  /**
   * @param secondStart the first node of the second circuit; 0 if there is only one
   */
  PairLimits(long limit, int secondStart) {
    this.limit = limit;
    this.secondStart = secondStart;
  }

  /** A round without a solver only looks for the second circuit's twins. */
  boolean skips(int gate) {
    return limit == 0 && gate < secondStart;
  }

  boolean links(int gate, int earlier) {
    return gate >= secondStart && earlier < secondStart && earlier != 0;
  }

  long forPair(int gate, int earlier, int doubt) {
    if (secondStart != 0 && refutations > REFUTATIONS_PER_CONFLICT * limit) {
      return 0;
    }
    if (secondStart == 0 || links(gate, earlier)) {
      return forLink(doubt);
    }
    return worthwhile(forLink(doubt) / (credit > 0 ? 2 : SMALL_SHARE_DIVISOR));
  }

  /**
   * @param doubt how many links below this one stayed unproved; behind many, a proof is unlikely,
   *     so the work goes to the first of them
   */
  long forLink(int doubt) {
    return worthwhile(limit >> Math.min(doubt / DOUBT_PER_HALVING, Long.SIZE - 1));
  }

  void record(int gate, int earlier, Answer answer) {
    refutations += answer == Answer.DIFFERENT ? 1 : 0;
    if (!links(gate, earlier)) {
      long change =
          switch (answer) {
            case EQUAL -> 1;
            case DIFFERENT -> -1;
            case UNKNOWN -> -SUCCESSES_PER_FAILURE;
          };
      credit = Math.max(-SUCCESSES_PER_FAILURE, credit + change);
    }
  }

  private long worthwhile(long share) {
    return share < Math.min(limit, MIN_SHARE) ? 0 : share;
  }
}
