package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Resubstitution in which any XOR of divisors is free. It writes a gate as {@code c}, or as {@code
 * a & b ^ c}, where {@code a}, {@code b} and {@code c} are XORs of divisors. Once {@code a} is
 * chosen the rest is linear, so Gaussian elimination tries all {@code b} and {@code c} at once.
 *
 * <p>A sum is a bit mask over the basis of the divisors. Its bit 0 is the constant true.
 */
final class XorResubstitution {
  /** Side divisors are added up to this many leaves and ANDs; now and then up to a full mask. */
  private static final int USUAL_RANK = 24;

  private static final int MAX_RANK = Long.SIZE - 1;
  private static final int FACTOR_TRIES = 24;
  private static final int FANOUTS_TRIED = 24;

  private final Subject subject;
  private final XagWindow window;
  private final SplittableRandom random;
  private final LinearSpan span = new LinearSpan(TruthTables.words(XagWindow.MAX_LEAVES));
  private final long[] row = newRow();
  private final long[] target = newRow();
  private final long[] factor = newRow();

  // By slot.
  private final boolean[] isDivisor = new boolean[XagWindow.MAX_SLOTS];
  private final long[] sums = new long[XagWindow.MAX_SLOTS];

  /** Slots by rising level. The basis has a placeholder for the constant. */
  private final IntList divisors = new IntList();

  private final IntList basis = new IntList();
  private int words;
  private long rowOperations;

  XorResubstitution(Subject subject, XagWindow window, SplittableRandom random) {
    this.subject = subject;
    this.window = window;
    this.random = random;
  }

  /** A measure of the work so far. */
  long rowOperations() {
    return rowOperations;
  }

  /**
   * Records forms of the window's root that are no later than {@code maxLevel}.
   *
   * @param avoidsMffc whether to do without all ANDs of the MFFC, or without a few random ones. The
   *     latter frees a shared AND once each of its users has found such a form.
   */
  void run(int maxLevel, boolean avoidsMffc) {
    words = window.words();
    int avoided = chooseDivisors(maxLevel, avoidsMffc);
    buildBasis();
    load(target, window.rootSlot());
    if (span.reduce(target, 0)) {
      record(build(target[words], maxLevel));
    } else if (avoided > 1
        || maxLevel < subject.levels[window.root()]
        || (avoided == 1 && random.nextBoolean())) {
      tryOneAnd(maxLevel);
    }
  }

  /** Returns how many ANDs of the cone are no divisors. */
  private int chooseDivisors(int maxLevel, boolean avoidsMffc) {
    int avoided = 0;
    int rank = 0;
    for (int slot = 0; slot <= window.rootSlot(); slot++) {
      int node = window.node(slot);
      boolean isLeaf = slot < window.leafCount();
      boolean isAnd = !isLeaf && subject.graph.isAnd(node);
      boolean isAvoided =
          isAnd && (avoidsMffc ? window.isInMffc(slot) : random.nextInt(window.coneAnds() + 1) < 2);
      isDivisor[slot] =
          subject.levels[node] <= maxLevel
              && slot != window.rootSlot()
              && (isLeaf || (!isAvoided && hasDivisorsAsFanins(node)));
      avoided += isAnd && !isDivisor[slot] ? 1 : 0;
      rank += isDivisor[slot] && (isLeaf || isAnd) ? 1 : 0;
    }
    addSideDivisors(maxLevel, (random.nextInt(8) == 0 ? MAX_RANK : USUAL_RANK) - rank);
    return avoided;
  }

  private void addSideDivisors(int maxLevel, int maxAnds) {
    int ands = 0;
    for (int slot = 0; slot < window.size(); slot++) {
      int[] fanouts = subject.fanouts[window.node(slot)];
      int tries = isDivisor[slot] ? Math.min(fanouts.length, FANOUTS_TRIED) : 0;
      int offset = tries == 0 ? 0 : random.nextInt(fanouts.length);
      for (int index = 0; index < tries; index++) {
        int gate = fanouts[(offset + index) % fanouts.length];
        if (ands >= maxAnds || window.size() == XagWindow.MAX_SLOTS) {
          return;
        }
        if (!window.contains(gate)
            && subject.levels[gate] <= maxLevel
            && hasDivisorsAsFanins(gate)) {
          isDivisor[window.size()] = true;
          window.append(gate);
          ands += subject.graph.isAnd(gate) ? 1 : 0;
        }
      }
    }
  }

  private boolean hasDivisorsAsFanins(int gate) {
    int a = subject.fanin(gate, 0);
    int b = subject.fanin(gate, 1);
    return window.contains(a)
        && window.contains(b)
        && isDivisor[window.slot(a)]
        && isDivisor[window.slot(b)];
  }

  /** Early divisors enter first, so that a sum is as early as it can be. */
  private void buildBasis() {
    long[] order = new long[window.size()];
    for (int slot = 0; slot < order.length; slot++) {
      order[slot] = (long) level(slot) << Integer.SIZE | slot;
    }
    Arrays.sort(order);
    divisors.clear();
    basis.clear();
    span.reset(words);
    Arrays.fill(row, 0, words, -1L);
    row[words] = 1;
    row[words + 1] = 0;
    span.add(row);
    basis.add(-1);
    for (long entry : order) {
      int slot = (int) entry;
      if (isDivisor[slot]) {
        divisors.add(slot);
        long own = 1L << basis.size();
        load(row, slot);
        if (span.reduce(row, 0)) {
          sums[slot] = row[words];
        } else {
          row[words] ^= own;
          span.add(row);
          basis.add(slot);
          sums[slot] = own;
        }
      }
    }
    rowOperations += (long) divisors.size() * basis.size() * (words + LinearSpan.TAG_WORDS);
  }

  private void tryOneAnd(int maxLevel) {
    int early = 0;
    while (early < divisors.size() && level(divisors.get(early)) < maxLevel) {
      early++;
    }
    int offset = early == 0 ? 0 : random.nextInt(early);
    int singles = Math.min(early, FACTOR_TRIES * 2 / 3);
    for (int attempt = 0; attempt < Math.min(FACTOR_TRIES, 2 * early); attempt++) {
      int first = divisors.get((offset + attempt) % early);
      long sum = sums[first];
      load(factor, first);
      if (attempt >= singles) {
        int second = divisors.get(random.nextInt(early));
        sum ^= sums[second];
        for (int word = 0; word < words; word++) {
          factor[word] ^= window.table(second, word);
        }
      }
      if (solveForOtherFactor(maxLevel)) {
        int product = subject.trace.and(build(sum, maxLevel - 1), otherFactor(sum, maxLevel));
        record(subject.trace.xor(product, build(row[words], maxLevel)));
        return;
      }
    }
  }

  /** On success the row's tags are {@code c} and {@code b}. */
  private boolean solveForOtherFactor(int maxLevel) {
    int rank = span.rank();
    for (int index = 1; index < rank && level(basis.get(index)) < maxLevel; index++) {
      for (int word = 0; word < words; word++) {
        row[word] = factor[word] & window.table(basis.get(index), word);
      }
      row[words] = 0;
      row[words + 1] = 1L << index;
      span.add(row);
      rowOperations += (long) span.rank() * (words + LinearSpan.TAG_WORDS);
    }
    System.arraycopy(target, 0, row, 0, words + LinearSpan.TAG_WORDS);
    boolean solved = span.reduce(row, rank);
    span.truncate(rank);
    return solved;
  }

  /** As {@code a & !b} is {@code a & b ^ a}, negating {@code b} may shorten {@code c}. */
  private int otherFactor(long firstFactor, int maxLevel) {
    boolean negate = terms(row[words] ^ firstFactor) < terms(row[words]);
    row[words] ^= negate ? firstFactor : 0;
    return Literal.negateIf(build(row[words + 1], maxLevel - 1), negate);
  }

  /** Covers a sum greedily by divisors, which reuses the XORs that exist. */
  private int build(long sum, int maxLevel) {
    int literal = Literal.FALSE;
    long rest = sum;
    while (terms(rest) > 0) {
      int best = basis.get(Long.numberOfTrailingZeros(rest & ~1L));
      for (int index = 0; index < divisors.size(); index++) {
        int slot = divisors.get(index);
        if (level(slot) <= maxLevel && terms(rest ^ sums[slot]) < terms(rest ^ sums[best])) {
          best = slot;
        }
      }
      rest ^= sums[best];
      literal = subject.trace.xor(literal, subject.literal(window.node(best)));
    }
    return Literal.negateIf(literal, rest != 0);
  }

  private static int terms(long sum) {
    return Long.bitCount(sum >>> 1);
  }

  private void record(int literal) {
    subject.trace.unite(subject.literal(window.root()), literal);
  }

  private void load(long[] into, int slot) {
    for (int word = 0; word < words; word++) {
      into[word] = window.table(slot, word);
    }
    into[words] = 0;
    into[words + 1] = 0;
  }

  private int level(int slot) {
    return subject.levels[window.node(slot)];
  }

  private static long[] newRow() {
    return new long[TruthTables.words(XagWindow.MAX_LEAVES) + LinearSpan.TAG_WORDS];
  }
}
