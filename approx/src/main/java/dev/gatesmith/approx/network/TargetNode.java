package dev.gatesmith.approx.network;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The signal that a step tries to replace: a node for all its fanouts, or one output alone. Holds
 * its transitive fanout, its maximum fanout-free cone (MFFC) and its divisors.
 */
public final class TargetNode {
  public static final int NO_OUTPUT = -1;

  /** In a larger graph, only nodes near the target are divisors. */
  private static final int MAX_DIVISORS = 1200;

  private static final int NEAR_IN_SMALL_GRAPH = 24;
  private static final int NEAR_IN_LARGE_GRAPH = 150;

  public int node;
  int output;

  /** The transitive fanout, and all other gates, each in topological order. */
  final int[] cone;

  final int[] outside;
  int coneCount;
  int outsideCount;

  /** 1 for the transitive fanout, and for the node itself unless the target is one output alone. */
  final int[] affected;

  /** The nodes that a replacement may read: the nearest first, and then from a random place on. */
  public final IntList divisors = new IntList();

  /** The highest level that a replacement may be on. */
  public int maxLevel;

  /** The MFFC: the gates that only the target needs. */
  public final IntList mffc = new IntList();

  /** For each MFFC gate, about how many MFFC gates stay if a replacement reads it. Otherwise 0. */
  public final int[] kept;

  private final boolean[] isListed;

  TargetNode(int capacity) {
    cone = new int[capacity];
    outside = new int[capacity];
    affected = new int[capacity];
    kept = new int[capacity];
    isListed = new boolean[capacity];
  }

  /** Makes a node the target, or just one of the outputs that it drives. */
  public void set(Wiring wiring, int newNode, int newOutput, int maxDepth) {
    node = newNode;
    output = newOutput;
    maxLevel = maxDepth - (output == NO_OUTPUT ? wiring.heights[node] : 0);
    Arrays.fill(affected, 0);
    affected[node] = output == NO_OUTPUT ? 1 : 0;
    int inCone = 0;
    int others = 0;
    for (int i = 0; i < wiring.gateCount; i++) {
      int gate = wiring.order[i];
      int depends =
          affected[Literal.node(wiring.fanins0[gate])]
              | affected[Literal.node(wiring.fanins1[gate])];
      affected[gate] |= depends;
      // Written to both lists and kept in one, as a branch here would be mispredicted often.
      cone[inCone] = gate;
      outside[others] = gate;
      inCone += depends;
      others += 1 - depends;
    }
    coneCount = inCone;
    outsideCount = others;
    findMffc(wiring);
  }

  public void findDivisors(Wiring wiring, SplittableRandom random) {
    int all = wiring.inputCount + outsideCount;
    boolean isSmall = all <= MAX_DIVISORS;
    divisors.clear();
    isListed[0] = true;
    isListed[node] = true;
    listFanins(wiring, node);
    int near = isSmall ? NEAR_IN_SMALL_GRAPH : NEAR_IN_LARGE_GRAPH;
    for (int i = 0; i < divisors.size() && divisors.size() < near; i++) {
      listFanins(wiring, divisors.get(i));
    }
    int at = isSmall && all > 0 ? random.nextInt(all) : wiring.inputCount;
    for (int i = 0; i < all && divisors.size() < MAX_DIVISORS; i++, at++) {
      at = at < all ? at : 0;
      int other = at < wiring.inputCount ? at + 1 : outside[at - wiring.inputCount];
      if (wiring.levels[other] <= maxLevel && (isSmall || readsListed(wiring, other))) {
        list(other);
      }
    }
    for (int i = 0; i < divisors.size(); i++) {
      isListed[divisors.get(i)] = false;
    }
    isListed[node] = false;
  }

  private boolean readsListed(Wiring wiring, int other) {
    return wiring.isGate(other)
        && (isListed[Literal.node(wiring.fanins0[other])]
            || isListed[Literal.node(wiring.fanins1[other])]);
  }

  private void listFanins(Wiring wiring, int gate) {
    if (wiring.isGate(gate)) {
      list(Literal.node(wiring.fanins0[gate]));
      list(Literal.node(wiring.fanins1[gate]));
    }
  }

  private void list(int other) {
    if (!isListed[other]) {
      isListed[other] = true;
      divisors.add(other);
    }
  }

  /** Finds the MFFC by dereferencing, and then restores the reference counts. */
  private void findMffc(Wiring wiring) {
    while (!mffc.isEmpty()) {
      kept[mffc.pop()] = 0;
    }
    if (wiring.isGate(node) && (output == NO_OUTPUT || wiring.references[node] == 1)) {
      mffc.add(node);
    }
    for (int i = 0; i < mffc.size(); i++) {
      release(wiring, Literal.node(wiring.fanins0[mffc.get(i)]));
      release(wiring, Literal.node(wiring.fanins1[mffc.get(i)]));
    }
    for (int i = mffc.size() - 1; i >= 0; i--) {
      int a = Literal.node(wiring.fanins0[mffc.get(i)]);
      int b = Literal.node(wiring.fanins1[mffc.get(i)]);
      wiring.references[a]++;
      wiring.references[b]++;
      kept[mffc.get(i)] = Math.min(mffc.size() - i, 1 + kept[a] + kept[b]);
    }
  }

  private void release(Wiring wiring, int fanin) {
    if (--wiring.references[fanin] == 0 && wiring.isGate(fanin)) {
      mffc.add(fanin);
    }
  }
}
