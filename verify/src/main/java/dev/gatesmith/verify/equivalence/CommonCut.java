package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A cut below two nodes, and the gates above it. It grows first through the gates in the fanin cone
 * of only one of the two, highest first, so that it soon holds just the logic in which they are
 * built differently.
 */
final class CommonCut {
  private static final byte FIRST_SIDE = 1;
  private static final byte SECOND_SIDE = 2;
  private static final byte BOTH_SIDES = FIRST_SIDE | SECOND_SIDE;

  private final AigBuilder graph;
  private final ReducedGraph reduced;

  /** By node: which of the two reach it from above the cut. */
  private final byte[] sides;

  /** By node: its literal in the last {@link #copyAsWindow}. */
  private final int[] copies;

  private final int[] leaves;

  /** In rising order, so fanins come first. */
  private final int[] gates;

  private int leafCount;
  private int gateCount;
  private int oneSidedLeaf;

  CommonCut(ReducedGraph reduced, int maxGates) {
    this.reduced = reduced;
    graph = reduced.builder();
    sides = new byte[reduced.capacity()];
    copies = new int[reduced.capacity()];
    leaves = new int[maxGates + 2];
    gates = new int[maxGates];
  }

  int leafCount() {
    return leafCount;
  }

  int leaf(int index) {
    return leaves[index];
  }

  int gateCount() {
    return gateCount;
  }

  int gate(int index) {
    return gates[index];
  }

  /** Whether every leaf that is a gate feeds both nodes. */
  boolean sidesMeet() {
    return oneSidedLeaf < 0;
  }

  void start(int a, int b) {
    for (int i = 0; i < leafCount; i++) {
      sides[leaves[i]] = 0;
    }
    for (int i = 0; i < gateCount; i++) {
      sides[gates[i]] = 0;
    }
    leafCount = 0;
    gateCount = 0;
    boolean withConstant = a == 0 || b == 0;
    reach(a, withConstant ? BOTH_SIDES : FIRST_SIDE);
    reach(b, withConstant ? BOTH_SIDES : SECOND_SIDE);
    oneSidedLeaf = highestOneSidedLeaf(node -> true);
  }

  /** Moves one leaf above the cut; false if only inputs are left. */
  boolean grow() {
    int leaf = sidesMeet() ? cheapestLeaf() : oneSidedLeaf;
    if (leaf >= 0) {
      expand(leaf);
      oneSidedLeaf = highestOneSidedLeaf(node -> true);
    }
    return leaf >= 0;
  }

  /** Moves the highest allowed gate that feeds only one side above the cut; false if none does. */
  boolean growOneSided(IntPredicate isAllowed) {
    int leaf = highestOneSidedLeaf(isAllowed);
    if (leaf >= 0) {
      expand(leaf);
      oneSidedLeaf = highestOneSidedLeaf(node -> true);
    }
    return leaf >= 0;
  }

  /** The gates above the cut as a graph of their own, whose inputs are the leaves in order. */
  AigBuilder copyAsWindow() {
    var window = new AigBuilder(leafCount, gateCount);
    for (int i = 0; i < leafCount; i++) {
      copies[leaves[i]] = window.input(i);
    }
    for (int i = 0; i < gateCount; i++) {
      int gate = gates[i];
      copies[gate] = window.and(inWindow(graph.fanin0(gate)), inWindow(graph.fanin1(gate)));
    }
    return window;
  }

  /** What a literal that the cut {@link #contains} became in the last {@link #copyAsWindow}. */
  int inWindow(int literal) {
    return Literal.translate(literal, copies);
  }

  /** Whether a node is a leaf, or a gate above the cut. */
  boolean contains(int node) {
    return sides[node] != 0;
  }

  private int highestOneSidedLeaf(IntPredicate isAllowed) {
    int best = -1;
    int bestLevel = 0;
    for (int i = 0; i < leafCount; i++) {
      if (sides[leaves[i]] != BOTH_SIDES
          && reduced.level(leaves[i]) > bestLevel
          && isAllowed.test(leaves[i])) {
        best = i;
        bestLevel = reduced.level(leaves[i]);
      }
    }
    return best;
  }

  /** The gate among the leaves that brings the fewest new leaves; of those, the highest. */
  private int cheapestLeaf() {
    int best = -1;
    long bestCost = Long.MAX_VALUE;
    for (int i = 0; i < leafCount; i++) {
      int node = leaves[i];
      if (reduced.level(node) > 0) {
        long added = newLeaves(graph.fanin0(node)) + newLeaves(graph.fanin1(node));
        long cost = (added << Integer.SIZE) - reduced.level(node);
        if (cost < bestCost) {
          best = i;
          bestCost = cost;
        }
      }
    }
    return best;
  }

  private long newLeaves(int literal) {
    return sides[Literal.node(literal)] == 0 ? 1 : 0;
  }

  private void expand(int leaf) {
    int gate = leaves[leaf];
    leaves[leaf] = leaves[--leafCount];
    int at = -1 - Arrays.binarySearch(gates, 0, gateCount, gate);
    System.arraycopy(gates, at, gates, at + 1, gateCount++ - at);
    gates[at] = gate;
    reach(Literal.node(graph.fanin0(gate)), sides[gate]);
    reach(Literal.node(graph.fanin1(gate)), sides[gate]);
  }

  private void reach(int node, byte side) {
    if (node != 0) {
      if (sides[node] == 0) {
        leaves[leafCount++] = node;
      }
      sides[node] |= side;
    }
  }
}
