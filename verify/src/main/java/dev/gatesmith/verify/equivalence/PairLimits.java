package dev.gatesmith.verify.equivalence;

import dev.gatesmith.verify.sat.Solver.Answer;

/**
 * Says how many conflicts each pair of nodes gets in one round of sweeping.
 *
 * <p>In a check, the pairs that matter are the cross pairs, with one node in each circuit. Pairs
 * within one circuit are often hard and seldom needed, so they get a small share of the limit, and
 * a large one only while their proofs succeed.
 */
final class PairLimits {
  /** With fewer conflicts than this, too few calls succeed to pay for the solver's setup. */
  private static final long MIN_SHARE = 16;

  private static final int SMALL_SHARE_DIVISOR = 16;
  private static final int FAILURES_ALLOWED = 16;
  private static final int SUCCESSES_PER_FAILURE = 4;
  private static final int UNPROVED_PER_HALVING = 4;

  /** Refuting every false pair of a wide circuit can take far longer than its proof. */
  private static final int REFUTATIONS_PER_CONFLICT = 15;

  private final long limit;
  private final int secondStart;
  private long refutations;
  private long successBalance = (long) FAILURES_ALLOWED * SUCCESSES_PER_FAILURE;

  /**
   * @param secondStart the first node of the second circuit; 0 if there is only one
   */
  PairLimits(long limit, int secondStart) {
    this.limit = limit;
    this.secondStart = secondStart;
  }

  /** A round without a solver only tries the second circuit's gates. */
  boolean skips(int gate) {
    return limit == 0 && gate < secondStart;
  }

  boolean isCrossPair(int gate, int earlier) {
    return gate >= secondStart && earlier < secondStart && earlier != 0;
  }

  long forPair(int gate, int earlier, int unprovedBelow) {
    if (secondStart != 0 && refutations > REFUTATIONS_PER_CONFLICT * limit) {
      return 0;
    }
    if (secondStart == 0 || isCrossPair(gate, earlier)) {
      return forCrossPair(unprovedBelow);
    }
    return zeroIfTooSmall(
        forCrossPair(unprovedBelow) / (successBalance > 0 ? 2 : SMALL_SHARE_DIVISOR));
  }

  /**
   * @param unprovedBelow the most unproved cross pairs on a path to this one; after many, a proof
   *     is unlikely, so the work goes to the earliest of them
   */
  long forCrossPair(int unprovedBelow) {
    return zeroIfTooSmall(limit >> Math.min(unprovedBelow / UNPROVED_PER_HALVING, Long.SIZE - 1));
  }

  void record(int gate, int earlier, Answer answer) {
    refutations += answer == Answer.DIFFERENT ? 1 : 0;
    if (!isCrossPair(gate, earlier)) {
      long change =
          switch (answer) {
            case EQUAL -> 1;
            case DIFFERENT -> -1;
            case UNKNOWN -> -SUCCESSES_PER_FAILURE;
          };
      successBalance = Math.max(-SUCCESSES_PER_FAILURE, successBalance + change);
    }
  }

  private long zeroIfTooSmall(long share) {
    return share < Math.min(limit, MIN_SHARE) ? 0 : share;
  }
}
