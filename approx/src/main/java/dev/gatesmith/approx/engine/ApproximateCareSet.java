package dev.gatesmith.approx.engine;

import dev.gatesmith.approx.estimation.ErrorSensitivity;
import dev.gatesmith.circuit.aig.Literal;

/**
 * The care patterns on which a literal should be true, with a tolerance of a few misses. It only
 * filters divisors, and proves nothing.
 */
final class ApproximateCareSet {
  private static final int MAX_WORDS = 32;

  /** Ranking looks at so few words, as it only has to order the literals roughly. */
  private static final int RANKED_WORDS = 6;

  private final int[] words = new int[MAX_WORDS];
  private final long[] cared = new long[MAX_WORDS];
  private final long[] hard = new long[MAX_WORDS];
  private int size;
  private int tolerance;

  /** The cared patterns at which a row, with {@code negate} XORed in, is true. */
  void set(ErrorSensitivity sensitivity, long[] row, long negate) {
    size = 0;
    int word = 0;
    for (; word < sensitivity.words && size < MAX_WORDS; word++) {
      long value = row[sensitivity.firstWord + word] ^ negate;
      add(
          sensitivity.firstWord + word,
          sensitivity.cared[word] & value,
          sensitivity.hard[word] & value);
    }
    tolerance = (sensitivity.tolerance * word + sensitivity.words - 1) / sensitivity.words;
  }

  /** The part of another care set on which a row is true. */
  void setPart(ApproximateCareSet whole, long[] row, long negate) {
    size = 0;
    tolerance = whole.tolerance;
    for (int i = 0; i < whole.size; i++) {
      long value = row[whole.words[i]] ^ negate;
      add(whole.words[i], whole.cared[i] & value, whole.hard[i] & value);
    }
  }

  /** The literal of a node that is true on these patterns, or {@link Literal#NONE}. */
  int coveringLiteral(int node, long[] row) {
    int zeros = 0;
    int ones = 0;
    for (int i = 0; i < size; i++) {
      long value = row[words[i]];
      zeros += Long.bitCount(cared[i] & ~value) + ((hard[i] & ~value) == 0 ? 0 : tolerance);
      ones += Long.bitCount(cared[i] & value) + ((hard[i] & value) == 0 ? 0 : tolerance);
      if (Math.min(zeros, ones) > tolerance) {
        return Literal.NONE;
      }
    }
    return Literal.of(node, ones < zeros);
  }

  /** Whether the AND of two rows is false on these patterns. */
  boolean isAvoidedBy(long[] a, long negateA, long[] b, long negateB) {
    int hits = 0;
    for (int i = 0; i < size; i++) {
      long both = (a[words[i]] ^ negateA) & (b[words[i]] ^ negateB);
      hits += Long.bitCount(both & cared[i]);
      if (hits > tolerance || (both & hard[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  /** On how many of the first patterns a row is false. */
  int avoided(long[] row, long negate) {
    int count = 0;
    for (int i = 0; i < Math.min(size, RANKED_WORDS); i++) {
      count += Long.bitCount(cared[i] & ~(row[words[i]] ^ negate));
    }
    return count;
  }

  /**
   * The least that two rows' {@link #avoided} counts add up to if their AND avoids the patterns.
   */
  int leastAvoided() {
    int count = -tolerance;
    for (int i = 0; i < Math.min(size, RANKED_WORDS); i++) {
      count += Long.bitCount(cared[i]);
    }
    return count;
  }

  private void add(int word, long caredPatterns, long hardPatterns) {
    if (caredPatterns != 0) {
      words[size] = word;
      cared[size] = caredPatterns;
      hard[size++] = hardPatterns;
    }
  }
}
