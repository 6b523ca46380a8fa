package dev.gatesmith.mapper.resubstitute;

import java.util.function.LongPredicate;

/**
 * Finds a few divisors of which the target is a function on all simulated patterns.
 *
 * <p>Two patterns on which the target differs give a constraint: the support must hold a divisor on
 * which they differ too. A support is thus a hitting set of all constraints. They are generated
 * lazily, from the patterns that each proposed support fails to tell apart.
 */
final class SupportSearch {
  static final long NONE = -1;

  private static final int MAX_CONSTRAINTS = 256;
  private static final int CONSTRAINTS_PER_FAILURE = 6;
  private static final int STEPS_PER_SEARCH = 400;

  private final CarePatterns patterns;

  /** All constraints, and behind them, for each level of the search, those that are still unmet. */
  private final long[] constraints = new long[10 * MAX_CONSTRAINTS];

  private int constraintCount;
  private int stepsLeft;
  private long preferred;
  private LongPredicate isAcceptable = support -> true;

  SupportSearch(CarePatterns patterns) {
    this.patterns = patterns;
  }

  /** Forgets the constraints, after the window has moved. */
  void restart() {
    constraintCount = 0;
  }

  /**
   * A set of at most {@code maxSize} of the allowed divisors, or {@link #NONE} if a bounded search
   * finds none. It tries the preferred divisors first.
   */
  long find(long allowed, long preferredDivisors, int maxSize, LongPredicate acceptable) {
    preferred = preferredDivisors;
    isAcceptable = acceptable;
    stepsLeft = STEPS_PER_SEARCH;
    // What the present fanins cannot tell apart usually rules out every other support too.
    addConstraints(allowed & preferred);
    while (constraintCount + CONSTRAINTS_PER_FAILURE <= MAX_CONSTRAINTS) {
      long support = extend(0, allowed, maxSize, 0, constraintCount);
      if (support == NONE || !addConstraints(support)) {
        return support;
      }
    }
    return NONE;
  }

  /** The numbers of the divisors in a set. */
  static int[] members(long set) {
    int[] members = new int[Long.bitCount(set)];
    long rest = set;
    for (int i = 0; i < members.length; i++, rest &= rest - 1) {
      members[i] = Long.numberOfTrailingZeros(rest);
    }
    return members;
  }

  /** Depth first, branching on the unmet constraint that leaves the fewest options. */
  private long extend(long chosen, long allowed, int room, int from, int to) {
    int end = to;
    long narrowest = allowed;
    long common = allowed;
    for (int i = from; i < to; i++) {
      if ((constraints[i] & chosen) == 0) {
        long options = constraints[i] & allowed;
        if (options == 0 || room == 0) {
          return NONE;
        }
        constraints[end++] = options;
        common &= options;
        narrowest = Long.bitCount(options) < Long.bitCount(narrowest) ? options : narrowest;
      }
    }
    if (end == to) {
      return isAcceptable.test(chosen) ? chosen : NONE;
    }
    long untried = allowed;
    for (long options = room == 1 ? common : narrowest; options != 0 && stepsLeft-- > 0; ) {
      long divisor = Long.lowestOneBit((options & preferred) != 0 ? options & preferred : options);
      options &= ~divisor;
      untried &= ~divisor;
      long support = extend(chosen | divisor, untried, room - 1, to, end);
      if (support != NONE) {
        return support;
      }
    }
    return NONE;
  }

  /** Adds the tightest constraints that a support misses, and returns whether there were any. */
  private boolean addConstraints(long support) {
    int[] divisors = members(support);
    // By minterm of the support: the last pattern with each value of the target, counted from 1.
    int[] lastSeen = new int[2 << divisors.length];
    long[] tightest = new long[1 << divisors.length];
    for (int i = 0; i < patterns.count(); i++) {
      long pattern = patterns.pattern(i);
      int minterm = CarePatterns.minterm(pattern, divisors);
      int slot = 2 * minterm + (pattern < 0 ? 1 : 0);
      lastSeen[slot] = i + 1;
      if (lastSeen[slot ^ 1] > 0) {
        long difference = pattern ^ patterns.pattern(lastSeen[slot ^ 1] - 1);
        if (tightest[minterm] == 0
            || Long.bitCount(difference) < Long.bitCount(tightest[minterm])) {
          tightest[minterm] = difference;
        }
      }
    }
    int added = 0;
    for (; added < CONSTRAINTS_PER_FAILURE; added++) {
      long best = -1;
      int bestAt = -1;
      for (int at = 0; at < tightest.length; at++) {
        if (tightest[at] != 0
            && (bestAt < 0 || Long.bitCount(tightest[at]) < Long.bitCount(best))) {
          best = tightest[at];
          bestAt = at;
        }
      }
      if (bestAt < 0) {
        break;
      }
      tightest[bestAt] = 0;
      if (constraintCount < MAX_CONSTRAINTS) {
        constraints[constraintCount++] = best & Long.MAX_VALUE;
      }
    }
    return added > 0;
  }
}
