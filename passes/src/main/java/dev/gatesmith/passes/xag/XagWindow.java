package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.xag.Xag;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A randomized reconvergence-driven cut of one gate, with the truth tables of the nodes in it. Each
 * node has a slot: first the leaves, then the cone in topological order, then any side nodes.
 */
final class XagWindow {
  static final int MAX_LEAVES = 10;
  static final int MAX_SLOTS = 160;

  private static final int MAX_CONE = 48;

  /** A cut may pass its limit by this many leaves on its way to a reconvergence. */
  private static final int OVERSHOOT = 3;

  /* A leaf with the least score is expanded next. The noise varies the cuts between rounds. */
  private static final int SCORE_PER_NEW_LEAF = 24;
  private static final int SCORE_FOR_FANOUT = 10;
  private static final int SCORE_PER_LEVEL = 40;
  private static final int SCORE_NOISE = 20;

  private final Subject subject;
  private final Xag graph;
  private final SplittableRandom random;
  private final IntList frontier = new IntList();
  private final IntList expanded = new IntList();
  private final IntList nodes = new IntList();
  private final long[] tables = new long[MAX_SLOTS * TruthTables.words(MAX_LEAVES)];
  private final int[] referencesFromMffc = new int[MAX_SLOTS];

  // By node. A node is in the window if it has the present stamp.
  private final int[] stamps;
  private final int[] slots;
  private final int[] usesByFrontier;

  private int stamp;
  private int leafCount;
  private int rootSlot;
  private int words;
  private int coneAnds;
  private int mffcAnds;

  XagWindow(Subject subject, SplittableRandom random) {
    this.subject = subject;
    this.random = random;
    graph = subject.graph;
    stamps = new int[graph.nodeCount()];
    slots = new int[graph.nodeCount()];
    usesByFrontier = new int[graph.nodeCount()];
  }

  /** Moves to a gate. With {@code arrivals}, the cut grows first at its latest leaves. */
  void moveTo(int root, int maxLeaves, int @Nullable [] arrivals) {
    expand(root, maxLeaves, arrivals);
    int[] cone = expanded.toArray();
    Arrays.sort(cone);
    stamp++;
    nodes.clear();
    for (int gate : cone) {
      stamps[gate] = stamp;
    }
    for (int gate : cone) {
      for (int side = 0; side < 2; side++) {
        if (!contains(subject.fanin(gate, side))) {
          nodes.add(subject.fanin(gate, side));
          stamps[nodes.last()] = stamp;
        }
      }
    }
    int[] leaves = nodes.toArray();
    Arrays.sort(leaves);
    leafCount = leaves.length;
    words = TruthTables.words(leafCount);
    for (int leaf = 0; leaf < leafCount; leaf++) {
      nodes.set(leaf, leaves[leaf]);
      slots[leaves[leaf]] = leaf;
      for (int word = 0; word < words; word++) {
        tables[leaf * words + word] = TruthTables.variable(leaf, word);
      }
    }
    for (int gate : cone) {
      append(gate);
    }
    rootSlot = nodes.size() - 1;
    findMffc();
  }

  /** Gives the next slot to a gate whose fanins are in the window. */
  void append(int gate) {
    int at = nodes.size() * words;
    int a = slot(subject.fanin(gate, 0)) * words;
    int b = slot(subject.fanin(gate, 1)) * words;
    for (int word = 0; word < words; word++) {
      long left = tables[a + word] ^ Literal.negationMask(graph.fanin0(gate));
      long right = tables[b + word] ^ Literal.negationMask(graph.fanin1(gate));
      tables[at + word] = graph.isXor(gate) ? left ^ right : left & right;
    }
    stamps[gate] = stamp;
    slots[gate] = nodes.size();
    nodes.add(gate);
  }

  boolean contains(int node) {
    return stamps[node] == stamp;
  }

  int slot(int node) {
    return slots[node];
  }

  int node(int slot) {
    return nodes.get(slot);
  }

  int size() {
    return nodes.size();
  }

  int leafCount() {
    return leafCount;
  }

  int rootSlot() {
    return rootSlot;
  }

  int root() {
    return node(rootSlot);
  }

  int words() {
    return words;
  }

  long table(int slot, int word) {
    return tables[slot * words + word];
  }

  int coneAnds() {
    return coneAnds;
  }

  /** The ANDs of the cone that only the root needs. */
  int mffcAnds() {
    return mffcAnds;
  }

  boolean isInMffc(int slot) {
    return slot == rootSlot || referencesFromMffc[slot] == subject.references[node(slot)];
  }

  /** Leaves the cone in {@code expanded}. */
  private void expand(int root, int maxLeaves, int @Nullable [] arrivals) {
    stamp++;
    frontier.clear();
    expanded.clear();
    frontier.add(root);
    int withinLimit = 1;
    for (int next = 0; next >= 0; next = cheapestLeaf(arrivals)) {
      int gate = frontier.get(next);
      frontier.set(next, frontier.last());
      frontier.pop();
      expanded.add(gate);
      for (int side = 0; side < 2; side++) {
        if (!contains(subject.fanin(gate, side))) {
          frontier.add(subject.fanin(gate, side));
          stamps[frontier.last()] = stamp;
        }
      }
      withinLimit = frontier.size() <= maxLeaves ? expanded.size() : withinLimit;
      if (frontier.size() > maxLeaves + OVERSHOOT || expanded.size() == MAX_CONE) {
        break;
      }
    }
    while (expanded.size() > withinLimit) {
      expanded.pop();
    }
  }

  /** A fanin that several leaves share counts in part, as expanding the others will be cheaper. */
  private int cheapestLeaf(int @Nullable [] arrivals) {
    countFrontierUses(1);
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int index = 0; index < frontier.size(); index++) {
      int leaf = frontier.get(index);
      if (graph.isGate(leaf)) {
        long score = random.nextInt(SCORE_NOISE);
        score += subject.references[leaf] > 1 ? SCORE_FOR_FANOUT : 0;
        score -= arrivals == null ? 0 : (long) SCORE_PER_LEVEL * arrivals[leaf];
        for (int side = 0; side < 2; side++) {
          int fanin = subject.fanin(leaf, side);
          score += contains(fanin) ? 0 : SCORE_PER_NEW_LEAF / usesByFrontier[fanin];
        }
        best = score < least ? index : best;
        least = Math.min(least, score);
      }
    }
    countFrontierUses(-1);
    return best;
  }

  private void countFrontierUses(int change) {
    for (int index = 0; index < frontier.size(); index++) {
      usesByFrontier[subject.fanin(frontier.get(index), 0)] += change;
      usesByFrontier[subject.fanin(frontier.get(index), 1)] += change;
    }
  }

  private void findMffc() {
    Arrays.fill(referencesFromMffc, 0, nodes.size(), 0);
    coneAnds = 0;
    mffcAnds = 0;
    for (int slot = rootSlot; slot >= leafCount; slot--) {
      int ands = graph.isAnd(node(slot)) ? 1 : 0;
      coneAnds += ands;
      if (isInMffc(slot)) {
        mffcAnds += ands;
        referencesFromMffc[slot(subject.fanin(node(slot), 0))]++;
        referencesFromMffc[slot(subject.fanin(node(slot), 1))]++;
      }
    }
  }
}
