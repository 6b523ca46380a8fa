package dev.gatesmith.mapper.graph;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/**
 * Works out a node's function of a cut's leaves by simulating the gates between them. Where a gate
 * has choices, it takes the first choice that the leaves determine.
 */
public final class Cone {
  private static final int UNBOUNDED = -1;
  private static final int UNSEEN = -2;
  private static final int FIRST_DEPTH_LIMIT = 8;

  private final SubjectGraph graph;
  private final boolean hasChoices;

  /** For each node seen under the present stamp, where its table starts, or UNBOUNDED. */
  private final int[] places;

  private final int[] stamps;

  /** The gates being evaluated, each followed by the choice that is on trial. */
  private final IntList path = new IntList();

  private long[] tables = new long[256];
  private long[] possible = new long[1];
  private int[] leaves = new int[0];
  private int tablesEnd;
  private int stamp;
  private int words;
  private int lowestLeaf;
  private boolean wasCutShort;

  public Cone(SubjectGraph graph) {
    this.graph = graph;
    hasChoices = graph.choiceCount() > graph.nodeCount() - graph.firstGate();
    places = new int[graph.nodeCount()];
    stamps = new int[graph.nodeCount()];
  }

  /** False if a path leads from the root to an input past all the leaves, which are literals. */
  public boolean evaluate(int root, int[] leafLiterals) {
    leaves = leafLiterals;
    int depthLimit = hasChoices ? FIRST_DEPTH_LIMIT : Integer.MAX_VALUE;
    do {
      startFromLeaves();
      derive(Literal.node(root), depthLimit);
      depthLimit *= 4;
    } while (place(root) == UNBOUNDED && wasCutShort);
    return place(root) != UNBOUNDED;
  }

  /** A word of the table of a literal that was evaluated; leaf {@code i} is variable {@code i}. */
  public long word(int literal, int word) {
    return tables[place(literal) + word] ^ Literal.negationMask(literal);
  }

  /** The leaves' patterns that are not known to be impossible. */
  public long possible(int word) {
    return possible[word];
  }

  /**
   * Rules out more patterns: those in which two choices of a gate, or a leaf and one of its
   * choices, disagree. It looks no deeper than {@code depthLimit} gates below those already
   * evaluated.
   */
  public void ruleOutConflicts(int root, int depthLimit) {
    var open = new IntList();
    open.add(Literal.node(root));
    for (int leaf : leaves) {
      open.add(Literal.node(leaf));
    }
    for (int next = 0; next < open.size() && next < 1 << depthLimit; next++) {
      int node = open.get(next);
      for (int choice = graph.firstChoice(node); choice < graph.endChoice(node); choice++) {
        int fanin0 = graph.fanin0(choice);
        int fanin1 = graph.fanin1(choice);
        if (derive(Literal.node(fanin0), depthLimit) && derive(Literal.node(fanin1), depthLimit)) {
          for (int word = 0; word < words; word++) {
            possible[word] &= ~(product(choice, word) ^ word(Literal.of(node), word));
          }
          open.add(Literal.node(fanin0));
          open.add(Literal.node(fanin1));
        }
      }
    }
  }

  private void startFromLeaves() {
    stamp++;
    tablesEnd = 0;
    wasCutShort = false;
    words = TruthTables.words(leaves.length);
    possible = possible.length < words ? new long[words] : possible;
    Arrays.fill(possible, 0, words, -1);
    int constant = allocate(0);
    Arrays.fill(tables, constant, constant + words, 0);
    lowestLeaf = graph.nodeCount();
    for (int i = 0; i < leaves.length; i++) {
      int leaf = leaves[i];
      boolean isNew = place(leaf) == UNSEEN;
      int at = isNew ? allocate(Literal.node(leaf)) : place(leaf);
      for (int word = 0; word < words; word++) {
        long value = TruthTables.variable(i, word) ^ Literal.negationMask(leaf);
        tables[at + word] = isNew ? value : tables[at + word];
        possible[word] &= ~(value ^ tables[at + word]);
      }
      lowestLeaf = Math.min(lowestLeaf, Literal.node(leaf));
    }
  }

  /** Evaluates a node unless that was tried before, and returns whether it has a table. */
  private boolean derive(int root, int depthLimit) {
    enter(root, depthLimit);
    while (!path.isEmpty()) {
      int choice = path.last();
      int node = path.get(path.size() - 2);
      if (choice == graph.endChoice(node)) {
        mark(node, UNBOUNDED);
        leave();
      } else if (place(graph.fanin0(choice)) == UNBOUNDED
          || place(graph.fanin1(choice)) == UNBOUNDED) {
        path.set(path.size() - 1, choice + 1);
      } else if (place(graph.fanin0(choice)) == UNSEEN) {
        enter(Literal.node(graph.fanin0(choice)), depthLimit);
      } else if (place(graph.fanin1(choice)) == UNSEEN) {
        enter(Literal.node(graph.fanin1(choice)), depthLimit);
      } else {
        int at = allocate(node);
        for (int word = 0; word < words; word++) {
          tables[at + word] = product(choice, word);
        }
        leave();
      }
    }
    return places[root] != UNBOUNDED;
  }

  private void enter(int node, int depthLimit) {
    if (stamps[node] == stamp) {
      return;
    }
    boolean isTooDeep = path.size() / 2 >= depthLimit;
    if (node < lowestLeaf || isTooDeep) {
      wasCutShort |= isTooDeep;
      mark(node, UNBOUNDED);
    } else {
      path.add(node);
      path.add(graph.firstChoice(node));
    }
  }

  private void leave() {
    path.pop();
    path.pop();
  }

  private long product(int choice, int word) {
    long product = word(graph.fanin0(choice), word) & word(graph.fanin1(choice), word);
    return graph.isNegated(choice) ? ~product : product;
  }

  private int place(int literal) {
    return stamps[Literal.node(literal)] == stamp ? places[Literal.node(literal)] : UNSEEN;
  }

  private int allocate(int node) {
    if (tablesEnd + words > tables.length) {
      tables = Arrays.copyOf(tables, 2 * (tablesEnd + words));
    }
    mark(node, tablesEnd);
    tablesEnd += words;
    return places[node];
  }

  private void mark(int node, int place) {
    stamps[node] = stamp;
    places[node] = place;
  }
}
