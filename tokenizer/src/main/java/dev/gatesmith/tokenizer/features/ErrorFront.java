package dev.gatesmith.tokenizer.features;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.NodeTables;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import java.util.Arrays;

/**
 * The Pareto front of error against gates for one on-set and off-set: the least error that a
 * literal, an AND of literals or a NAND of literals reaches at each small cost. All pairs are
 * tried, and longer ANDs are grown greedily.
 */
final class ErrorFront {
  /** The front covers the costs from zero to one less than this. */
  static final int COSTS = 8;

  /** The error at a cost that no candidate meets. */
  static final long NOTHING = Long.MAX_VALUE;

  private static final int MAX_FANINS = 40;
  private static final int LONGEST_CHAIN = 4;

  private final PartialCircuit circuit;
  private final NodeTables tables;
  private final ErrorBudget budget;
  private final UnbuiltCones cones;
  private final int words;
  private final long[] onSet;
  private final long[] care;
  private final long[] onMisses;
  private final long[] offMisses;
  private final long[] byLiteral = new long[COSTS];
  private final long[] byAnd = new long[COSTS];
  private final long[] byNand = new long[COSTS];

  /** For each literal, the front of the ANDs that have it as a fanin. */
  private final long[] withFanin;

  /** The literals that could be a gate's fanins, those that cost nothing first. */
  private final int[] fanins = new int[MAX_FANINS];

  private final long[] faninTables;
  private final long[] product;
  private final long[] wanted;
  private int faninCount;
  private int freeFanins;

  ErrorFront(PartialCircuit circuit, UnbuiltCones cones, int capacity) {
    this.circuit = circuit;
    this.cones = cones;
    tables = circuit.gates().tables();
    budget = circuit.source().goal().mask();
    words = circuit.source().specification().words();
    onSet = new long[words];
    care = new long[words];
    product = new long[words];
    wanted = new long[words];
    faninTables = new long[MAX_FANINS * words];
    onMisses = new long[2 * capacity];
    offMisses = new long[2 * capacity];
    withFanin = new long[2 * capacity * COSTS];
  }

  void update(long[] on, long[] off) {
    for (int word = 0; word < words; word++) {
      onSet[word] = on[word];
      care[word] = on[word] | off[word];
    }
    int literals = 2 * circuit.candidateCount();
    Arrays.fill(byLiteral, NOTHING);
    for (int literal = 0; literal < literals; literal++) {
      onMisses[literal] = weightWhere(on, Literal.not(literal));
      offMisses[literal] = weightWhere(off, literal);
      lower(byLiteral, 0, cones.cost(literal), error(literal));
    }
    Arrays.fill(withFanin, 0, literals * COSTS, NOTHING);
    tryGates(false, byAnd);
    tryGates(true, byNand);
  }

  long onMisses(int literal) {
    return onMisses[literal];
  }

  long error(int literal) {
    return onMisses[literal] + offMisses[literal];
  }

  /** The least error of a literal that costs at most this much. */
  long byLiteral(int cost) {
    return byLiteral[Math.min(cost, COSTS - 1)];
  }

  long byAnd(int cost) {
    return byAnd[cost];
  }

  long byNand(int cost) {
    return byNand[cost];
  }

  long byAny(int cost) {
    return Math.min(byLiteral[cost], Math.min(byAnd[cost], byNand[cost]));
  }

  /** As {@link #byAnd}, among the ANDs that have a literal as a fanin. */
  long byAndWith(int literal, int cost) {
    return withFanin[literal * COSTS + cost];
  }

  /** The patterns of one word at which a literal is wrong. */
  long wrongPatterns(int literal, int word) {
    return (tables.word(literal, word) & care[word]) ^ onSet[word];
  }

  private long weightWhere(long[] set, int literal) {
    long weight = 0;
    for (int word = 0; word < words; word++) {
      weight += budget.weigh(set[word] & tables.word(literal, word), word);
    }
    return weight;
  }

  private void tryGates(boolean nand, long[] front) {
    Arrays.fill(front, NOTHING);
    for (int word = 0; word < words; word++) {
      wanted[word] = nand ? care[word] & ~onSet[word] : onSet[word];
    }
    collectFanins(nand);
    for (int i = 0; i < faninCount; i++) {
      System.arraycopy(faninTables, i * words, product, 0, words);
      for (int j = 0; j < i; j++) {
        int cost = 1 + (i < freeFanins ? 0 : cones.jointCost(fanins[i], fanins[j]));
        long error = errorWith(j);
        lower(front, 0, cost, error);
        if (!nand) {
          lower(withFanin, fanins[i] * COSTS, cost, error);
          lower(withFanin, fanins[j] * COSTS, cost, error);
        }
      }
      growChain(fanins[i], nand, front);
    }
  }

  private void collectFanins(boolean nand) {
    faninCount = 0;
    for (int cost = 0; cost < COSTS - 1; cost++) {
      for (int literal = 2; literal < 2 * circuit.candidateCount(); literal++) {
        long lost = nand ? offMisses[Literal.not(literal)] : onMisses[literal];
        if (cones.cost(literal) == cost && lost <= circuit.errorLeft() && faninCount < MAX_FANINS) {
          for (int word = 0; word < words; word++) {
            faninTables[faninCount * words + word] = tables.word(literal, word) & care[word];
          }
          fanins[faninCount++] = literal;
        }
      }
      freeFanins = cost == 0 ? faninCount : freeFanins;
    }
  }

  /** Extends the product by the best free literal, for as long as that lowers its error. */
  private void growChain(int first, boolean nand, long[] front) {
    long least = NOTHING;
    for (int gates = 1; gates <= LONGEST_CHAIN; gates++) {
      int best = -1;
      for (int j = 0; j < freeFanins; j++) {
        long error = fanins[j] == first ? NOTHING : errorWith(j);
        if (error < least) {
          least = error;
          best = j;
        }
      }
      if (best < 0) {
        return;
      }
      for (int word = 0; word < words; word++) {
        product[word] &= faninTables[best * words + word];
      }
      lower(front, 0, cones.cost(first) + gates, least);
      if (!nand) {
        lower(withFanin, first * COSTS, cones.cost(first) + gates, least);
      }
    }
  }

  private long errorWith(int fanin) {
    long error = 0;
    for (int word = 0; word < words; word++) {
      error +=
          budget.weigh((product[word] & faninTables[fanin * words + word]) ^ wanted[word], word);
    }
    return error;
  }

  /** Lowers the front at a cost and at all greater costs. */
  private static void lower(long[] front, int offset, int cost, long error) {
    for (int each = cost; each < COSTS && front[offset + each] > error; each++) {
      front[offset + each] = error;
    }
  }
}
