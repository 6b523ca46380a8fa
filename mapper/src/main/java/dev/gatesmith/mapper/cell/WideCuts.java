package dev.gatesmith.mapper.cell;

import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.graph.CutSweep;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Matcher;

/**
 * Cuts for cells with more inputs than a truth table of one word holds. They are found by
 * structure: a gate is unfolded into an AND of terms, and a term into a negated product of leaves.
 */
final class WideCuts {
  static final int MAX_LEAVES = LibraryCell.MAX_INPUTS;

  private static final int MAX_STEPS = 1500;

  /** In place of a product's number, marks a literal that is still a term of the gate's AND. */
  private static final int TERM = -1;

  private final SubjectGraph graph;
  private final CutSweep sweep;
  private final Matcher matcher;
  private final CutRanker ranker;

  /** The unfolding: each literal with the product that it belongs to. */
  private final int[] parts = new int[MAX_LEAVES];

  private final int[] productOfPart = new int[MAX_LEAVES];
  private final int[] productLengths = new int[MAX_LEAVES];
  private int partCount;
  private int productCount;
  private int termCount;
  private int steps;

  /** The best cuts so far, in no order. */
  private final int[][] literals;

  private final int[] sizes;
  private final int[] numbers;
  private final long[] ranks;
  private int count;

  WideCuts(SubjectGraph graph, CutSweep sweep, Matcher matcher, CutRanker ranker, int maxCuts) {
    this.graph = graph;
    this.sweep = sweep;
    this.matcher = matcher;
    this.ranker = ranker;
    literals = new int[maxCuts][MAX_LEAVES];
    sizes = new int[maxCuts];
    numbers = new int[maxCuts];
    ranks = new long[maxCuts];
  }

  /** Replaces the cuts held with the best of a gate. */
  void find(int gate) {
    count = 0;
    steps = 0;
    if (matcher.maxPins() <= Matcher.MAX_LEAVES) {
      return;
    }
    for (int choice = graph.firstChoice(gate); choice < graph.endChoice(gate); choice++) {
      if (!graph.isNegated(choice)) {
        partCount = 1;
        termCount = 2;
        split(0, choice, TERM);
      }
    }
  }

  int count() {
    return count;
  }

  int matchesNumber(int cut) {
    return numbers[cut];
  }

  /** Returns how many there are. */
  int copyLiterals(int cut, int[] into, int at) {
    System.arraycopy(literals[cut], 0, into, at, sizes[cut]);
    return sizes[cut];
  }

  /** Tries each way to settle the parts from {@code part} on, and leaves them as they were. */
  private void unfold(int part) {
    if (part == partCount) {
      keep();
    } else if (steps++ < MAX_STEPS) {
      int literal = parts[part];
      int product = productOfPart[part];
      if (product == TERM) {
        unfoldTerm(part, literal);
      } else {
        productLengths[product]++;
        if (productLengths[product] <= matcher.maxProductLength()) {
          splitEachWay(part, literal, product);
        }
        productLengths[product]--;
        unfold(part + 1);
      }
    }
  }

  private void unfoldTerm(int part, int literal) {
    parts[part] = Literal.not(literal);
    productOfPart[part] = productCount;
    productLengths[productCount++] = 1;
    unfold(part);
    productCount--;
    parts[part] = literal;
    productOfPart[part] = TERM;
    if (++termCount <= matcher.maxProducts()) {
      splitEachWay(part, literal, TERM);
    }
    termCount--;
  }

  private void splitEachWay(int part, int literal, int product) {
    int node = Literal.node(literal);
    if (partCount < matcher.maxPins() && sweep.mayCover(node)) {
      for (int choice = graph.firstChoice(node); choice < graph.endChoice(node); choice++) {
        if (graph.isNegated(choice) == Literal.isNegated(literal)) {
          split(part, choice, product);
          parts[part] = literal;
        }
      }
    }
  }

  private void split(int part, int choice, int product) {
    parts[part] = graph.fanin0(choice);
    productOfPart[part] = product;
    parts[partCount] = graph.fanin1(choice);
    productOfPart[partCount++] = product;
    unfold(part);
    partCount--;
  }

  private void keep() {
    if (partCount <= Matcher.MAX_LEAVES) {
      return;
    }
    int number = matcher.ofShape(shape());
    long rank = ranker.rank(matcher.get(number), parts, partCount);
    int slot = count < ranks.length ? count : worst();
    if (number != Matcher.NONE && (slot == count || rank < ranks[slot])) {
      count = Math.max(count, slot + 1);
      numbers[slot] = number;
      ranks[slot] = rank;
      sizes[slot] = partCount;
      listLongestFirst(literals[slot]);
    }
  }

  private int worst() {
    int worst = 0;
    for (int i = 1; i < count; i++) {
      worst = ranks[i] > ranks[worst] ? i : worst;
    }
    return worst;
  }

  private long shape() {
    long shape = 0;
    for (int length = 1; length <= matcher.maxProductLength(); length++) {
      for (int product = 0; product < productCount; product++) {
        shape = productLengths[product] == length ? shape << 4 | length : shape;
      }
    }
    return shape;
  }

  private void listLongestFirst(int[] into) {
    int size = 0;
    for (int length = matcher.maxProductLength(); length > 0; length--) {
      for (int product = 0; product < productCount; product++) {
        for (int part = 0; part < partCount && productLengths[product] == length; part++) {
          if (productOfPart[part] == product) {
            into[size++] = parts[part];
          }
        }
      }
    }
  }
}
