package dev.gatesmith.passes.dependency;

import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * A small set of divisors that has a member in each of a growing list of constraints. Local search
 * repairs it by exchanging one member at a time, and adds a member only when that fails.
 */
final class HittingSet {
  private static final int MAX_MEMBERS = TruthTables.WORD_VARIABLES;
  private static final int MAX_CONSTRAINTS = 6 * Long.SIZE;
  private static final int EXCHANGES_PER_MEMBER = 2;
  private static final int NONE = -1;

  private final int divisorCount;
  private final SplittableRandom random;

  /** For each word of 64 constraints and each divisor, those that the divisor meets. */
  private final long[][] meets = new long[MAX_CONSTRAINTS / Long.SIZE][];

  private final int[] members = new int[MAX_MEMBERS];
  private int size;
  private int constraints;
  private int lastRemoved = NONE;
  private long work;

  HittingSet(int divisorCount, SplittableRandom random) {
    this.divisorCount = divisorCount;
    this.random = random;
  }

  int[] members() {
    return Arrays.copyOf(members, size);
  }

  long work() {
    return work;
  }

  /** Adds the constraint of the divisors that differ between two simulated patterns. */
  void requireDifference(long[] oneWord, int oneBit, long[] otherWord, int otherBit) {
    if (constraints == MAX_CONSTRAINTS) {
      return;
    }
    int bit = constraints % Long.SIZE;
    if (bit == 0) {
      meets[constraints / Long.SIZE] = new long[divisorCount];
    }
    long[] row = meets[constraints++ / Long.SIZE];
    for (int divisor = 0; divisor < divisorCount; divisor++) {
      row[divisor] |= ((oneWord[divisor] >>> oneBit ^ otherWord[divisor] >>> otherBit) & 1) << bit;
    }
    work += divisorCount;
  }

  /** Returns whether it could be made to meet all constraints. It then has no needless member. */
  boolean repair() {
    int exchanges = 0;
    for (int unmet = randomUnmet(); unmet != NONE; unmet = randomUnmet()) {
      if (exchanges++ < EXCHANGES_PER_MEMBER * size) {
        exchange(unmet, 0, size);
      } else if (size < MAX_MEMBERS) {
        members[size++] = NONE;
        exchange(unmet, size - 1, size);
        exchanges = 0;
      } else {
        return false;
      }
    }
    for (int place = size - 1; place >= 0; place--) {
      if (Arrays.stream(unmetWithout(place)).allMatch(word -> word == 0)) {
        members[place] = members[--size];
      }
    }
    return constraints < MAX_CONSTRAINTS;
  }

  /**
   * Of the divisors that meet a constraint and the places in a range, takes the pair that leaves
   * the fewest constraints unmet.
   */
  private void exchange(int constraint, int firstPlace, int placeEnd) {
    long[][] needs = new long[placeEnd][];
    for (int place = firstPlace; place < placeEnd; place++) {
      needs[place] = unmetWithout(place);
    }
    long[] row = meets[constraint / Long.SIZE];
    int fewest = Integer.MAX_VALUE;
    int ties = 0;
    int bestPlace = NONE;
    int bestDivisor = NONE;
    for (int divisor = 0; divisor < divisorCount; divisor++) {
      if ((row[divisor] >>> constraint & 1) == 0 || divisor == lastRemoved) {
        continue;
      }
      for (int place = firstPlace; place < placeEnd; place++) {
        int misses = misses(divisor, needs[place], fewest);
        if (misses <= fewest) {
          ties = misses < fewest ? 1 : ties + 1;
          fewest = misses;
          if (random.nextInt(ties) == 0) {
            bestPlace = place;
            bestDivisor = divisor;
          }
        }
      }
      work += 3L * (placeEnd - firstPlace);
    }
    work += 2L * divisorCount;
    lastRemoved = bestPlace == NONE ? NONE : members[bestPlace];
    if (bestPlace != NONE) {
      members[bestPlace] = bestDivisor;
    }
  }

  /** Stops counting above the bound. */
  private int misses(int divisor, long[] needed, int bound) {
    int misses = 0;
    for (int word = 0; word < needed.length && misses <= bound; word++) {
      misses += Long.bitCount(needed[word] & ~meets[word][divisor]);
    }
    return misses;
  }

  private int randomUnmet() {
    BitSet unmet = BitSet.valueOf(unmetWithout(NONE));
    if (unmet.isEmpty()) {
      return NONE;
    }
    return unmet.nextSetBit(random.nextInt(unmet.length()));
  }

  private long[] unmetWithout(int leftOut) {
    long[] unmet = new long[(constraints + Long.SIZE - 1) / Long.SIZE];
    for (int word = 0; word < unmet.length; word++) {
      unmet[word] = -1L >>> Math.max(0, Long.SIZE * (word + 1) - constraints);
      for (int place = 0; place < size; place++) {
        unmet[word] &=
            place == leftOut || members[place] == NONE ? -1 : ~meets[word][members[place]];
      }
    }
    return unmet;
  }
}
