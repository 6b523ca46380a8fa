package dev.gatesmith.mapper.anneal;

import java.util.SplittableRandom;

/**
 * A few divisors from which the target of a {@link SimulatedWindow} can be computed. A conflict is
 * a pattern of the on-set and one of the off-set on which all members agree. Members are added
 * greedily until there is no conflict.
 */
final class Support {
  /** The conflicts that are sampled to choose one more member. */
  private static final int SAMPLES = 10;

  /** The last member that there is room for must resolve every sample; others may miss some. */
  private static final int MAX_MISSES = 5;

  final int[] members = new int[CellForms.MAX_VARIABLES];
  int size;

  /** Once complete: the minterms of the members on which the target is true, and false. */
  long on;

  long off;

  private final SimulatedWindow window;
  private final SplittableRandom random;
  private final long[] patternsOfMinterm = new long[Long.SIZE];
  private final int[] lastOn = new int[Long.SIZE];
  private final int[] lastOff = new int[Long.SIZE];

  /** Pairs of patterns. */
  private final int[] conflicts = new int[2 * SAMPLES];

  private int conflictEnd;

  Support(SimulatedWindow window, SplittableRandom random) {
    this.window = window;
    this.random = random;
  }

  /** Does nothing if the signal is a member, or there is no room. */
  void add(int signal) {
    for (int i = 0; i < size; i++) {
      if (members[i] == signal) {
        return;
      }
    }
    if (size < members.length) {
      members[size++] = signal;
    }
  }

  /** Adds divisors other than the banned one. False if this many members do not suffice. */
  boolean complete(int maxSize, int banned) {
    for (findConflicts(); conflictEnd > 0 || size == 0; findConflicts()) {
      int divisor = size >= maxSize ? -1 : bestDivisor(size + 1 < maxSize ? MAX_MISSES : 0, banned);
      if (divisor < 0) {
        return false;
      }
      members[size++] = divisor;
    }
    return true;
  }

  /** Of the divisors that resolve the most samples, a random one; -1 if all miss too many. */
  private int bestDivisor(int maxMisses, int banned) {
    int best = -1;
    int fewest = Math.min(maxMisses, Math.max(0, conflictEnd / 2 - 1));
    int ties = 0;
    for (int i = 0; i < window.divisorCount; i++) {
      int divisor = window.divisors[i];
      long[] value = window.values[divisor];
      int misses = 0;
      for (int at = 0; at < conflictEnd && misses <= fewest; at += 2) {
        int one = conflicts[at];
        int other = conflicts[at + 1];
        misses += (int) (~(value[one >> 6] >>> one ^ value[other >> 6] >>> other) & 1);
      }
      if (misses <= fewest && divisor != banned) {
        ties = misses < fewest ? 1 : ties + 1;
        fewest = misses;
        best = random.nextInt(ties) == 0 ? divisor : best;
      }
    }
    return best;
  }

  /** Visits the words in a random order, and stops when it has enough samples. */
  private void findConflicts() {
    on = 0;
    off = 0;
    conflictEnd = 0;
    int word = random.nextInt();
    int stride = random.nextInt() | 1;
    for (int i = 0; i < window.words && conflictEnd < conflicts.length; i++, word += stride) {
      sample(word & (window.words - 1), word >>> 26);
    }
  }

  private void sample(int word, int rotation) {
    long onSet = window.onSet[word];
    long care = onSet | window.offSet[word];
    if (care == 0) {
      return;
    }
    patternsOfMinterm[0] = care;
    for (int member = 0, count = 1; member < size; member++, count *= 2) {
      long value = window.values[members[member]][word];
      for (int minterm = 0; minterm < count; minterm++) {
        patternsOfMinterm[count + minterm] = patternsOfMinterm[minterm] & value;
        patternsOfMinterm[minterm] &= ~value;
      }
    }
    for (int minterm = 0; minterm < 1 << size; minterm++) {
      long patterns = patternsOfMinterm[minterm];
      if (patterns != 0) {
        record(minterm, patterns & onSet, patterns & ~onSet, word, rotation + 7 * minterm);
      }
    }
  }

  private void record(int minterm, long ones, long zeros, int word, int rotation) {
    if (ones != 0) {
      on |= 1L << minterm;
      lastOn[minterm] = pattern(word, ones, rotation);
    }
    if (zeros != 0) {
      off |= 1L << minterm;
      lastOff[minterm] = pattern(word, zeros, rotation);
    }
    if (((on & off) >>> minterm & 1) != 0 && conflictEnd < conflicts.length) {
      conflicts[conflictEnd++] = lastOn[minterm];
      conflicts[conflictEnd++] = lastOff[minterm];
    }
  }

  /** The first pattern of a set at or after a bit, going round the word. */
  private static int pattern(int word, long patterns, int firstBit) {
    int bit = firstBit + Long.numberOfTrailingZeros(Long.rotateRight(patterns, firstBit));
    return word * Long.SIZE + (bit & (Long.SIZE - 1));
  }
}
