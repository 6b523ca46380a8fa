package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Match;
import java.util.Arrays;

/**
 * How many cells and outputs of the cover read each literal, and the exact areas that follow from
 * that. Trial walks stop at a fixed depth, which keeps a round linear on long chains.
 */
final class References {
  private static final int RELEASE_DEPTH = 4;
  private static final int COUNT_DEPTH = RELEASE_DEPTH + 3;

  private final Selection selection;
  private final int[] cutLiterals;
  private final double[] flows;
  private final int[] counts;
  private final int[] stamps;
  private final IntList released = new IntList();
  private final IntList pending = new IntList();
  private int stamp;
  private double counted;
  private double limit;

  References(Selection selection, int[] cutLiterals, double[] flows) {
    this.selection = selection;
    this.cutLiterals = cutLiterals;
    this.flows = flows;
    counts = new int[flows.length];
    stamps = new int[flows.length];
  }

  int count(int literal) {
    return counts[literal];
  }

  /** Without the inverter that makes the literal's negation. */
  int fanoutCount(int literal) {
    int other = Literal.not(literal);
    return counts[literal] - (counts[other] > 0 && selection.isInverted(other) ? 1 : 0);
  }

  /** Counts afresh from the outputs, and returns the cover's area. */
  double recount(SubjectGraph graph) {
    Arrays.fill(counts, 0);
    for (int i = 0; i < graph.outputCount(); i++) {
      counts[graph.output(i)]++;
    }
    double area = 0;
    for (int node = graph.nodeCount() - 1; node > 0; node--) {
      int first = selection.firstMade(node);
      area += countLeaves(Literal.not(first));
      area += countLeaves(first);
    }
    return area;
  }

  /** Dereferences the node's MFFC, until {@link #restore}. */
  void release(int node) {
    for (int literal = Literal.of(node); Literal.node(literal) == node; literal++) {
      if (counts[literal] > 0 && !selection.isInverted(literal)) {
        releaseLeaves(literal, RELEASE_DEPTH);
      }
    }
  }

  void restore() {
    while (!released.isEmpty()) {
      counts[released.pop()]++;
    }
  }

  /** Starts an exact-area count, which may stop early once it exceeds the limit. */
  void startCount(double areaLimit) {
    if (++stamp == Integer.MAX_VALUE) {
      Arrays.fill(stamps, 0);
      stamp = 1;
    }
    counted = 0;
    limit = areaLimit;
  }

  /** Adds a cell and the cells that only it would need, and returns the area so far. */
  double countCell(Match match, int cut) {
    countCone(match, cut, COUNT_DEPTH);
    return counted;
  }

  /** Takes a node's cells out of the cover; their leaves are dereferenced in {@link #attach}. */
  void detach(int node) {
    int first = selection.firstMade(node);
    int second = Literal.not(first);
    if (counts[first] > 0) {
      addLeaves(first, released);
    }
    if (counts[second] > 0 && selection.isInverted(second)) {
      counts[first]--;
    } else if (counts[second] > 0) {
      addLeaves(second, released);
    }
  }

  /** References the new cells before dereferencing the old, so a shared cone is not traversed. */
  void attach(int node) {
    for (int literal = Literal.of(node); Literal.node(literal) == node; literal++) {
      if (counts[literal] > 0) {
        addLeaves(literal, pending);
      }
    }
    while (!pending.isEmpty()) {
      int literal = pending.pop();
      if (counts[literal]++ == 0) {
        addLeaves(literal, pending);
      }
    }
    while (!released.isEmpty()) {
      int literal = released.pop();
      if (--counts[literal] == 0) {
        addLeaves(literal, released);
      }
    }
  }

  private double countLeaves(int literal) {
    if (counts[literal] == 0) {
      return 0;
    }
    for (int i = selection.leafCount(literal) - 1; i >= 0; i--) {
      counts[selection.leaf(literal, i)]++;
    }
    return selection.area(literal);
  }

  private void addLeaves(int literal, IntList list) {
    for (int i = selection.leafCount(literal) - 1; i >= 0; i--) {
      list.add(selection.leaf(literal, i));
    }
  }

  private void releaseLeaves(int literal, int depth) {
    for (int i = selection.leafCount(literal) - 1; i >= 0; i--) {
      int leaf = selection.leaf(literal, i);
      released.add(leaf);
      if (--counts[leaf] == 0 && depth > 0) {
        releaseLeaves(leaf, depth - 1);
      }
    }
  }

  private void countCone(Match match, int cut, int depth) {
    counted += match.area();
    for (int i = match.leafCount() - 1; i >= 0 && counted <= limit; i--) {
      int leaf = match.leaf(i, cutLiterals, cut);
      if (counts[leaf] == 0 && stamps[leaf] != stamp && selection.hasCell(leaf)) {
        stamps[leaf] = stamp;
        if (depth == 0) {
          counted += flows[leaf];
        } else {
          countCone(selection.match(leaf), selection.cut(leaf), depth - 1);
        }
      }
    }
  }
}
