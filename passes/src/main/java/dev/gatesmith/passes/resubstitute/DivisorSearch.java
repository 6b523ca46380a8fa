package dev.gatesmith.passes.resubstitute;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.passes.local.ReplacementBuilder;
import dev.gatesmith.passes.local.SimulatedValues;

/**
 * Searches for small circuits over given nodes, the divisors, that equal a gate on its care set,
 * and offers each to a {@link ReplacementBuilder}.
 *
 * <p>It decomposes from the top down. A <em>term</em> is a unate divisor, or a unate AND of two: it
 * is true only on the gate's on-set (side 0) or only on its off-set (side 1). One gate joins the
 * term to a circuit for the patterns that the term leaves uncovered. XORs and multiplexers are two
 * terms of two divisors each.
 */
final class DivisorSearch {
  /** The unate divisors kept for each side, in order of the patterns that they cover. */
  private static final int MAX_TERMS = 48;

  /** Bounds the divisors that are tried in pairs, since that search is quadratic. */
  private static final int MAX_PAIRED = 80;

  private static final int MAX_OFFERS = 24;

  /** One level of the decomposition. Its literals index the divisors, not the graph's nodes. */
  private static final class Step {
    /** The uncovered part of the on-set, and of the off-set. */
    final long[][] open;

    final Ranking[] singles = {new Ranking(MAX_TERMS), new Ranking(MAX_TERMS)};
    final Ranking pairs = new Ranking(3);
    int side;
    int first;
    int second;

    Step(int words) {
      open = new long[2][words];
    }
  }

  private final ReplacementBuilder replacements;
  private final int maxGates;
  private final int branches;
  private final Step[] steps;
  private final int[] nodes;
  private final int[] offsets;
  private final long[] keptBy;
  private final int[] paired = new int[MAX_PAIRED];
  private final long[] probes = new long[MAX_PAIRED];
  private long[] tables = new long[0];
  private int words;
  private int count;
  private int offers;

  /**
   * @param branches terms tried at the top of the search; each step down halves it
   */
  DivisorSearch(
      ReplacementBuilder replacements, int maxDivisors, int maxWords, int maxGates, int branches) {
    this.replacements = replacements;
    this.maxGates = maxGates;
    this.branches = branches;
    nodes = new int[maxDivisors];
    offsets = new int[maxDivisors];
    keptBy = new long[maxDivisors];
    steps = new Step[maxGates + 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = new Step(maxWords);
    }
  }

  void clear() {
    count = 0;
  }

  /** Adds a node that does not depend on the gate, unless it is of no use or there is no room. */
  void addDivisor(int node) {
    long kept = replacements.keptBy(Literal.of(node));
    if (count < nodes.length
        && replacements.allowance(kept) >= 0
        && replacements.level(Literal.of(node)) <= replacements.maxLevel()) {
      keptBy[count] = kept;
      nodes[count++] = node;
    }
  }

  void run(int gate, SimulatedValues known, long[] careSet) {
    for (int i = 0; i < count; i++) {
      offsets[i] = known.offset(nodes[i]);
    }
    int offset = known.offset(gate);
    tables = known.tables();
    words = known.words();
    offers = 0;
    long[][] open = steps[0].open;
    for (int word = 0; word < words; word++) {
      open[0][word] = careSet[word] & tables[offset + word];
      open[1][word] = careSet[word] & ~tables[offset + word];
    }
    if (size(open[0]) == 0 || size(open[1]) == 0) {
      replacements.clear();
      replacements.offer(size(open[0]) == 0 ? Literal.FALSE : Literal.TRUE);
    } else {
      search(0, 0, 0);
    }
  }

  /** Recurses once for each term, so no deeper than {@code maxGates}. */
  private void search(int depth, int gates, long kept) {
    findSingles(depth, gates, kept);
    for (int side = 0; side < 2 && spare(gates, kept) >= 1; side++) {
      finishWithTwoSingles(depth, side, gates, kept);
    }
    int width = Math.max(1, branches >> depth);
    for (int side = 0; side < 2 && spare(gates, kept) >= 2; side++) {
      Ranking singles = steps[depth].singles[side];
      for (int i = 0, tried = 0; i < singles.size() && tried < width; i++) {
        tried += descend(depth, side, singles.item(i), singles.item(i), gates + 1, kept) ? 1 : 0;
      }
    }
    for (int side = 0; side < 2 && spare(gates, kept) >= 3 && width > 1; side++) {
      Ranking pairs = findPairs(steps[depth], side, gates, kept);
      for (int i = 0; i < pairs.size(); i++) {
        descend(depth, side, pairs.item(i) >> 16, pairs.item(i) & 0xFFFF, gates + 2, kept);
      }
    }
  }

  /** How many more gates a replacement may add; negative if it cannot beat the best so far. */
  private int spare(int gates, long kept) {
    return offers < MAX_OFFERS ? Math.min(maxGates, replacements.allowance(kept)) - gates : -1;
  }

  private boolean descend(int depth, int side, int first, int second, int gates, long keptAbove) {
    long kept = keptAbove | keptBy[Literal.node(first)] | keptBy[Literal.node(second)];
    if (spare(gates, kept) < 1) {
      return false;
    }
    Step step = setTerm(depth, side, first, second);
    long[][] rest = steps[depth + 1].open;
    for (int word = 0; word < words; word++) {
      rest[side][word] = step.open[side][word] & ~(word(first, word) & word(second, word));
      rest[1 - side][word] = step.open[1 - side][word];
    }
    search(depth + 1, gates, kept);
    return true;
  }

  private void findSingles(int depth, int gates, long kept) {
    Step step = steps[depth];
    step.singles[0].clear();
    step.singles[1].clear();
    long[] on = step.open[0];
    long[] off = step.open[1];
    for (int divisor = 0; divisor < count; divisor++) {
      int missed = missedQuadrants(offsets[divisor], on, off);
      if (missed != 0 && spare(gates, kept | keptBy[divisor]) >= 0) {
        classify(depth, Literal.of(divisor), missed);
        classify(depth, Literal.of(divisor, true), missed >> 2);
      }
    }
  }

  /**
   * Bit 0 is set if the table is never true on {@code off}, and bit 1 if never on {@code on}. Bits
   * 2 and 3 say the same of its negation.
   */
  private int missedQuadrants(int offset, long[] on, long[] off) {
    long trueOff = 0;
    long trueOn = 0;
    long falseOff = 0;
    long falseOn = 0;
    for (int word = 0; word < words; word++) {
      long table = tables[offset + word];
      trueOff |= table & off[word];
      trueOn |= table & on[word];
      falseOff |= ~table & off[word];
      falseOn |= ~table & on[word];
      if ((word & 3) == 1 && trueOff != 0 && trueOn != 0 && falseOff != 0 && falseOn != 0) {
        return 0;
      }
    }
    return (trueOff == 0 ? 1 : 0)
        | (trueOn == 0 ? 2 : 0)
        | (falseOff == 0 ? 4 : 0)
        | (falseOn == 0 ? 8 : 0);
  }

  private void classify(int depth, int literal, int missed) {
    if ((missed & 3) == 0 || (missed & 3) == 3) {
      return;
    }
    Step step = steps[depth];
    int side = (missed & 3) - 1;
    if (!covers(literal, literal, step.open[side])) {
      step.singles[side].add(literal, coverage(literal, literal, step.open[side]));
    } else if (side == 0) {
      offer(depth, literal);
    }
  }

  private void finishWithTwoSingles(int depth, int side, int gates, long kept) {
    Ranking singles = steps[depth].singles[side];
    if (singles.size() < 2) {
      return;
    }
    long[] open = steps[depth].open[side];
    int needed = size(open);
    for (int i = 0; i < singles.size() && 2 * singles.score(i) >= needed; i++) {
      int a = singles.item(i);
      for (int j = i + 1;
          j < singles.size() && singles.score(i) + singles.score(j) >= needed;
          j++) {
        int b = singles.item(j);
        if (covers(a, b, open)
            && spare(gates, kept | keptBy[Literal.node(a)] | keptBy[Literal.node(b)]) >= 1) {
          setTerm(depth, side, a, a);
          offer(depth + 1, b ^ side);
        }
      }
    }
  }

  /** The best terms of two divisors, among those that cover one chosen uncovered pattern. */
  private Ranking findPairs(Step step, int side, int gates, long kept) {
    long[] wanted = step.open[side];
    long[] forbidden = step.open[1 - side];
    int pivot = fullestWord(wanted);
    long pattern = Long.lowestOneBit(wanted[pivot]);
    int probe = fullestWord(forbidden);
    int size = 0;
    for (int divisor = 0; divisor < count && size < MAX_PAIRED; divisor++) {
      int literal = Literal.of(divisor, (tables[offsets[divisor] + pivot] & pattern) == 0);
      if (spare(gates, kept | keptBy[divisor]) >= 3 && !avoids(literal, literal, forbidden)) {
        probes[size] = word(literal, probe) & forbidden[probe];
        paired[size++] = literal;
      }
    }
    step.pairs.clear();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if ((probes[i] & probes[j]) == 0 && avoids(paired[i], paired[j], forbidden)) {
          int covered = coverage(paired[i], paired[j], wanted);
          if (covered < size(wanted)) {
            step.pairs.add(paired[i] << 16 | paired[j], covered);
          }
        }
      }
    }
    return step.pairs;
  }

  private Step setTerm(int depth, int side, int first, int second) {
    Step step = steps[depth];
    step.side = side;
    step.first = first;
    step.second = second;
    return step;
  }

  /** Offers the terms above {@code depth}, joined to one last divisor. */
  private void offer(int depth, int last) {
    offers++;
    replacements.clear();
    int root = inGraph(last);
    for (int i = depth - 1; i >= 0; i--) {
      Step step = steps[i];
      int outside = Literal.not(replacements.and(inGraph(step.first), inGraph(step.second)));
      boolean isOr = step.side == 0;
      root = Literal.negateIf(replacements.and(outside, Literal.negateIf(root, isOr)), isOr);
    }
    replacements.offer(root);
  }

  private int inGraph(int literal) {
    return Literal.of(nodes[Literal.node(literal)], Literal.isNegated(literal));
  }

  private long word(int literal, int word) {
    return tables[offsets[Literal.node(literal)] + word] ^ Literal.negationMask(literal);
  }

  /** Whether the OR of two literals is true on all of a set. */
  private boolean covers(int a, int b, long[] set) {
    return avoids(Literal.not(a), Literal.not(b), set);
  }

  /** Whether the AND of two literals is false on all of a set. */
  private boolean avoids(int a, int b, long[] set) {
    for (int word = 0; word < words; word++) {
      if ((word(a, word) & word(b, word) & set[word]) != 0) {
        return false;
      }
    }
    return true;
  }

  private int coverage(int a, int b, long[] set) {
    int covered = 0;
    for (int word = 0; word < words; word++) {
      covered += Long.bitCount(word(a, word) & word(b, word) & set[word]);
    }
    return covered;
  }

  private int size(long[] set) {
    int size = 0;
    for (int word = 0; word < words; word++) {
      size += Long.bitCount(set[word]);
    }
    return size;
  }

  private int fullestWord(long[] set) {
    int fullest = 0;
    for (int word = 1; word < words; word++) {
      if (Long.bitCount(set[word]) > Long.bitCount(set[fullest])) {
        fullest = word;
      }
    }
    return fullest;
  }
}
