package dev.gatesmith.approx;

/**
 * What negating the focus does on each pattern of one block, in gates at the present price of
 * error. Patterns are independent, so any replacement's loss is the sum over those it changes.
 */
final class Effect {
  /** The cheap patterns are thinned until about this many of them use up what may be lost. */
  private static final int USUAL_TOLERANCE = 10;

  final int words;
  final long[] harmed;
  final long[] healed;

  /** Where a ceiling would break. */
  final long[] forbidden;

  /** By pattern; empty if every harmed or healed pattern weighs {@link #uniformWeight}. */
  final double[] weights;

  double uniformWeight;
  int firstWord;

  /** The most that any replacement can gain. */
  double healing;

  /**
   * After {@link #sortOut}: a replacement may miss a few of the cared patterns, but no hard one.
   */
  final long[] cared;

  final long[] hard;
  int tolerance;

  Effect(int words, boolean isUniform) {
    this.words = words;
    harmed = new long[words];
    healed = new long[words];
    forbidden = new long[words];
    cared = new long[words];
    hard = new long[words];
    weights = new double[isUniform ? 0 : Long.SIZE * words];
  }

  /** Of changing these patterns of a word; negative if that mends more than it breaks. */
  double loss(int word, long changed) {
    if (weights.length == 0) {
      return uniformWeight
          * (Long.bitCount(changed & harmed[word]) - Long.bitCount(changed & healed[word]));
    }
    if ((changed & forbidden[word]) != 0) {
      return Term.HUGE;
    }
    double loss = 0;
    for (long left = changed & (harmed[word] | healed[word]); left != 0; left &= left - 1) {
      loss += weights[Long.SIZE * word + Long.numberOfTrailingZeros(left)];
    }
    return loss;
  }

  /** Whether the negation matters on some pattern, and breaks a ceiling on none. */
  boolean isSeenAndAllowed() {
    long seen = 0;
    long broken = 0;
    for (int word = 0; word < words; word++) {
      seen |= harmed[word] | healed[word];
      broken |= forbidden[word];
    }
    return seen != 0 && broken == 0;
  }

  /** Turns the weights into a care set for replacements that lose at most {@code reach}. */
  void sortOut(double reach) {
    if (weights.length == 0) {
      tolerance = (int) Math.min(Long.SIZE * words, reach / uniformWeight);
      System.arraycopy(harmed, 0, cared, 0, words);
      return;
    }
    double unit = Math.max(reach / USUAL_TOLERANCE, findHard(reach));
    tolerance = (int) Math.ceil(reach / unit);
    double pending = unit / 2;
    for (int word = 0; word < words; word++) {
      long chosen = hard[word];
      for (long left = harmed[word] & ~chosen; left != 0; left &= left - 1) {
        pending += weights[Long.SIZE * word + Long.numberOfTrailingZeros(left)];
        if (pending >= unit) {
          chosen |= Long.lowestOneBit(left);
          pending = Math.min(unit, pending - unit);
        }
      }
      cared[word] = chosen;
    }
  }

  /** Returns the mean weight of the other harmed patterns. */
  private double findHard(double reach) {
    double sum = 0;
    int count = 0;
    for (int word = 0; word < words; word++) {
      long heavy = forbidden[word];
      for (long left = harmed[word] & ~heavy; left != 0; left &= left - 1) {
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
