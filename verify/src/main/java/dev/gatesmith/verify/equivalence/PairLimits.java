package dev.gatesmith.verify.equivalence;

import dev.gatesmith.verify.sat.Solver.Answer;

/**
 * Says how much work each pair of nodes gets in one round of sweeping. It decides only what is
 * tried, never what counts as proved. The constants were tuned on the EPFL and IWLS 2005 circuits
 * against their rewritten, balanced and remapped forms.
 *
 * <p>In a check, the pairs that matter are the cross pairs, with one node in each circuit. Pairs
 * within one circuit are often hard and seldom needed, so they get a small share of the limit, and
 * a large one only while their proofs succeed. When a single graph is swept, all pairs count alike.
 */
final class PairLimits {
  /**
   * A gate that the sweep has reached.
   *
   * @param isMasked whether it is in the class of the constant or of one of its fanins. That is
   *     typical of logic behind a rarely true enable, where most candidates are false
   */
  record Gate(int node, int fanoutCount, boolean isMasked) {}

  /** With fewer conflicts than this, too few calls succeed to pay for the solver's setup. */
  private static final long MIN_SHARE = 16;

  private static final int SMALL_SHARE_DIVISOR = 16;
  private static final int THROTTLED_SHARE_DIVISOR = 64;
  private static final int FAILURES_ALLOWED = 16;
  private static final int SUCCESSES_PER_FAILURE = 4;
  private static final int CROSS_FAILURES_PER_SUCCESS = 2;
  private static final int UNPROVED_PER_HALVING = 4;

  /** Times the square root of the limit: the part of a refutation quota that grows by round. */
  private static final int REFUTATION_WORK = 150;

  /** The part of a refutation quota that every round gets, whatever refinement costs. */
  private static final int MIN_REFUTATIONS = 256;

  private static final int MASKED_FAILURES_ALLOWED = 4096;
  private static final int MASKED_FAILURES_PER_SUCCESS = 16;

  private final long limit;
  private final int secondStart;
  private final Backoff crossPairs = new Backoff(FAILURES_ALLOWED, CROSS_FAILURES_PER_SUCCESS);
  private final Backoff pairsAfterUnproved =
      new Backoff(FAILURES_ALLOWED, CROSS_FAILURES_PER_SUCCESS);
  private final Backoff maskedGates =
      new Backoff(MASKED_FAILURES_ALLOWED, MASKED_FAILURES_PER_SUCCESS);

  private final RefutationQuota unmaskedQuota;
  private final RefutationQuota maskedQuota;
  private final RefutationQuota firstCircuitQuota;

  private long innerBalance = (long) FAILURES_ALLOWED * SUCCESSES_PER_FAILURE;

  private PairLimits(long limit, int secondStart, long work) {
    this.limit = limit;
    this.secondStart = secondStart;
    unmaskedQuota = new RefutationQuota(work);
    maskedQuota = new RefutationQuota(work / 2);
    firstCircuitQuota = new RefutationQuota(work / 8);
  }

  static PairLimits forOneGraph(long limit) {
    return new PairLimits(limit, 0, 0);
  }

  /**
   * @param secondStart the first node of the second circuit
   * @param workPerPattern what it costs to refine the classes by one counterexample
   */
  static PairLimits forMiter(long limit, int secondStart, long workPerPattern) {
    long growing = (long) (REFUTATION_WORK * Math.sqrt((double) limit));
    return new PairLimits(limit, secondStart, MIN_REFUTATIONS * workPerPattern + growing);
  }

  /** Whether to look for a gate's partner. A round without a solver skips the first circuit. */
  boolean tries(Gate gate) {
    return secondStart == 0
        || ((limit > 0 || gate.node >= secondStart)
            && (!isMaskedWithOneFanout(gate) || maskedGates.allowsNext()));
  }

  void recordTry(Gate gate, boolean merged) {
    if (isMaskedWithOneFanout(gate)) {
      maskedGates.record(merged);
    }
  }

  /** Whether work is left for the solver to refute one more false candidate of this gate. */
  boolean mayRefute(Gate gate) {
    return secondStart == 0 || quota(gate).covers(gate.fanoutCount);
  }

  void recordRefutation(Gate gate, long work) {
    quota(gate).spend(work);
  }

  boolean isCrossPair(int gate, int earlier) {
    return gate >= secondStart && earlier < secondStart && earlier != 0;
  }

  long forPair(int gate, int earlier, int unprovedBelow) {
    if (secondStart == 0) {
      return halved(unprovedBelow);
    }
    if (isCrossPair(gate, earlier)) {
      return forCrossPair(unprovedBelow);
    }
    return zeroIfTooSmall(halved(unprovedBelow) / (innerBalance > 0 ? 2 : SMALL_SHARE_DIVISOR));
  }

  /**
   * When cross pairs fail one after another, the rest get little, so that the next round's higher
   * limit comes soon.
   *
   * @param unprovedBelow the most unproved cross pairs on a path to this one; after many, a proof
   *     is unlikely, so the work goes to the earliest of them
   */
  long forCrossPair(int unprovedBelow) {
    long share = halved(unprovedBelow);
    return share == 0 || backoff(unprovedBelow).allowsNext()
        ? share
        : zeroIfTooSmall(share / THROTTLED_SHARE_DIVISOR);
  }

  void record(int gate, int earlier, int unprovedBelow, long given, Answer answer) {
    if (isCrossPair(gate, earlier)) {
      recordCrossPair(unprovedBelow, given, answer);
      return;
    }
    long change =
        switch (answer) {
          case EQUAL -> 1;
          case DIFFERENT -> -1;
          case UNKNOWN -> -SUCCESSES_PER_FAILURE;
        };
    innerBalance = Math.max(-SUCCESSES_PER_FAILURE, innerBalance + change);
  }

  /**
   * @param given the conflicts that the pair was allowed
   */
  void recordCrossPair(int unprovedBelow, long given, Answer answer) {
    if (answer == Answer.EQUAL || (answer == Answer.UNKNOWN && given > 0)) {
      backoff(unprovedBelow).record(answer == Answer.EQUAL);
    }
  }

  private static boolean isMaskedWithOneFanout(Gate gate) {
    return gate.isMasked && gate.fanoutCount == 1;
  }

  private RefutationQuota quota(Gate gate) {
    if (gate.node < secondStart) {
      return firstCircuitQuota;
    }
    return gate.isMasked ? maskedQuota : unmaskedQuota;
  }

  private Backoff backoff(int unprovedBelow) {
    return unprovedBelow == 0 ? crossPairs : pairsAfterUnproved;
  }

  private long halved(int unprovedBelow) {
    return zeroIfTooSmall(limit >> Math.min(unprovedBelow / UNPROVED_PER_HALVING, Long.SIZE - 1));
  }

  private long zeroIfTooSmall(long share) {
    return share < Math.min(limit, MIN_SHARE) ? 0 : share;
  }
}
