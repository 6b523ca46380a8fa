package dev.gatesmith.approx.estimation;

import dev.gatesmith.approx.problem.ErrorConstraint;

/**
 * The change in error penalty, in gates, that negating the target causes on each pattern of one
 * block. Patterns are independent, so the penalty of any replacement is the sum over the patterns
 * on which it differs from the target.
 */
public final class ErrorSensitivity {
  /**
   * Patterns of small weight are subsampled, so that about this many misses add up to the penalty
   * allowed.
   */
  private static final int USUAL_TOLERANCE = 10;

  public final int words;
  public final long[] worsened;
  public final long[] improved;

  /** Where a worst-case bound would break. */
  public final long[] forbidden;

  /** By pattern; empty if every worsened or improved pattern weighs {@link #uniformWeight}. */
  public final double[] weights;

  double uniformWeight;
  public int firstWord;

  /** The most that any replacement can lower the penalty by. */
  public double maxPenaltyDrop;

  /**
   * After {@link #buildCareSet}: a replacement may miss a few of the cared patterns, but no hard
   * one.
   */
  public final long[] cared;

  public final long[] hard;
  public int tolerance;

  public ErrorSensitivity(int words, boolean isUniform) {
    this.words = words;
    worsened = new long[words];
    improved = new long[words];
    forbidden = new long[words];
    cared = new long[words];
    hard = new long[words];
    weights = new double[isUniform ? 0 : Long.SIZE * words];
  }

  /** The penalty of changing these patterns of a word; negative if that lowers the error. */
  public double penalty(int word, long changed) {
    if (weights.length == 0) {
      return uniformWeight
          * (Long.bitCount(changed & worsened[word]) - Long.bitCount(changed & improved[word]));
    }
    if ((changed & forbidden[word]) != 0) {
      return ErrorConstraint.HUGE;
    }
    double penalty = 0;
    for (long left = changed & (worsened[word] | improved[word]); left != 0; left &= left - 1) {
      penalty += weights[Long.SIZE * word + Long.numberOfTrailingZeros(left)];
    }
    return penalty;
  }

  /** Whether the negation matters on some pattern, and breaks a worst-case bound on none. */
  public boolean isSeenAndAllowed() {
    long seen = 0;
    long broken = 0;
    for (int word = 0; word < words; word++) {
      seen |= worsened[word] | improved[word];
      broken |= forbidden[word];
    }
    return seen != 0 && broken == 0;
  }

  /** Turns the weights into a care set for replacements whose penalty is at most {@code reach}. */
  public void buildCareSet(double reach) {
    if (weights.length == 0) {
      tolerance = (int) Math.min(Long.SIZE * words, reach / uniformWeight);
      System.arraycopy(worsened, 0, cared, 0, words);
      return;
    }
    double unit = Math.max(reach / USUAL_TOLERANCE, findHard(reach));
    tolerance = (int) Math.ceil(reach / unit);
    double pending = unit / 2;
    for (int word = 0; word < words; word++) {
      long chosen = hard[word];
      for (long left = worsened[word] & ~chosen; left != 0; left &= left - 1) {
        pending += weights[Long.SIZE * word + Long.numberOfTrailingZeros(left)];
        if (pending >= unit) {
          chosen |= Long.lowestOneBit(left);
          pending = Math.min(unit, pending - unit);
        }
      }
      cared[word] = chosen;
    }
  }

  /**
   * Marks as hard the patterns that alone exceed the penalty allowed. Returns the mean weight of
   * the other worsened patterns.
   */
  private double findHard(double reach) {
    double sum = 0;
    int count = 0;
    for (int word = 0; word < words; word++) {
      long heavy = forbidden[word];
      for (long left = worsened[word] & ~heavy; left != 0; left &= left - 1) {
        double weight = weights[Long.SIZE * word + Long.numberOfTrailingZeros(left)];
        if (weight > reach) {
          heavy |= Long.lowestOneBit(left);
        } else {
          sum += weight;
          count++;
        }
      }
      hard[word] = heavy;
    }
    return sum / Math.max(1, count);
  }
}
