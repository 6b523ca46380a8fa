package dev.gatesmith.passes.local;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;

/**
 * The maximum fanout-free cone (MFFC) of a gate: the gates that are freed when it is removed. It is
 * cut off at 64 gates, so that a subset is a bit mask, and the gates that a replacement keeps are
 * the OR of its fanins' masks.
 */
final class Mffc {
  private static final int MAX_GATES = Long.SIZE;

  private final EditableAig graph;
  private final NodeMap touched;
  private final int[] lostReferences = new int[2 * MAX_GATES + 1];
  private final long[] cones = new long[2 * MAX_GATES + 1];
  private final int[] members = new int[MAX_GATES];
  private int size;

  Mffc(EditableAig graph) {
    this.graph = graph;
    touched = new NodeMap(graph.end());
  }

  void collect(int root) {
    touched.clear();
    touch(root);
    members[0] = root;
    size = 1;
    for (int i = 0; i < size; i++) {
      release(Literal.node(graph.fanin0(members[i])));
      release(Literal.node(graph.fanin1(members[i])));
    }
    for (int i = size - 1; i >= 0; i--) {
      int gate = members[i];
      cones[touched.indexOf(gate)] =
          1L << i | keptBy(graph.fanin0(gate)) | keptBy(graph.fanin1(gate));
    }
  }

  /** The MFFC's gates that stay if a replacement uses this literal. */
  long keptBy(int literal) {
    int index = touched.indexOf(Literal.node(literal));
    return index == NodeMap.ABSENT ? 0 : cones[index];
  }

  /** How many gates are freed if those in the mask stay. */
  int freed(long kept) {
    return size - Long.bitCount(kept);
  }

  /** Whether the root itself is among the kept gates, which would make a loop. */
  static boolean keepsRoot(long kept) {
    return (kept & 1) != 0;
  }

  private void release(int node) {
    int index = touch(node);
    lostReferences[index]++;
    if (lostReferences[index] == graph.references(node) && graph.isLive(node) && size < MAX_GATES) {
      members[size++] = node;
    }
  }

  private int touch(int node) {
    int before = touched.size();
    int index = touched.add(node);
    if (index == before) {
      lostReferences[index] = 0;
      cones[index] = 0;
    }
    return index;
  }
}
