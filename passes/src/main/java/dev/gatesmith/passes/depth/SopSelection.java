package dev.gatesmith.passes.depth;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;

/** The present cover: the candidate chosen for each gate, and each node's reference count in it. */
final class SopSelection {
  /** Bounds the cone that an exact-area estimate follows, which can be as long as the circuit. */
  private static final int MAX_PRICED = 24;

  private final Aig graph;
  private final SopCandidates candidates;
  private final int[] chosen;
  private final int[] gates;
  private final int[] references;
  private final IntList pending = new IntList();

  /** Each change since the last {@link #undo}: a node, and what was added to its references. */
  private final IntList changes = new IntList();

  SopSelection(Aig graph, SopCandidates candidates) {
    this.graph = graph;
    this.candidates = candidates;
    chosen = new int[graph.nodeCount()];
    gates = new int[graph.nodeCount()];
    Arrays.fill(gates, 1);
    references = graph.referenceCounts();
  }

  int chosen(int gate) {
    return chosen[gate];
  }

  int references(int node) {
    return references[node];
  }

  /** Leaves the references stale until {@link #recount}. */
  void set(int gate, int candidate) {
    chosen[gate] = candidate;
    gates[gate] = candidates.form(gate, candidate).gates();
  }

  /** Keeps the references exact. */
  void exchange(int gate, int candidate) {
    if (references[gate] > 0 && candidate != chosen[gate]) {
      count(gate, candidate, 1, Integer.MAX_VALUE);
      count(gate, chosen[gate], -1, Integer.MAX_VALUE);
      changes.clear();
    }
    set(gate, candidate);
  }

  void recount() {
    Arrays.fill(references, 0);
    for (int i = 0; i < graph.outputCount(); i++) {
      references[Literal.node(graph.output(i))]++;
    }
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      for (int i = 0; references[gate] > 0 && i < candidates.size(chosen[gate]); i++) {
        references[candidates.leaf(gate, chosen[gate], i)]++;
      }
    }
  }

  /**
   * Exact area: the gates that enter the cover in a gate's fanin cone if it takes this candidate,
   * less those that leave.
   */
  int growthBelow(int gate, int candidate) {
    int growth = count(gate, candidate, 1, MAX_PRICED);
    if (references[gate] > 0) {
      growth -= count(gate, chosen[gate], -1, MAX_PRICED);
    }
    undo();
    return growth;
  }

  /**
   * References or dereferences a candidate's leaves. Returns the gates that enter or leave the
   * cover.
   */
  private int count(int gate, int candidate, int change, int maxFollowed) {
    int total = 0;
    int followed = 0;
    pushLeaves(gate, candidate);
    while (!pending.isEmpty()) {
      int node = pending.pop();
      references[node] += change;
      changes.add(node);
      changes.add(change);
      if (graph.isGate(node) && references[node] == Math.max(change, 0)) {
        total += gates[node];
        if (followed++ < maxFollowed) {
          pushLeaves(node, chosen[node]);
        }
      }
    }
    return total;
  }

  private void pushLeaves(int gate, int candidate) {
    for (int i = 0; i < candidates.size(candidate); i++) {
      pending.add(candidates.leaf(gate, candidate, i));
    }
  }

  private void undo() {
    while (!changes.isEmpty()) {
      int change = changes.pop();
      references[changes.pop()] -= change;
    }
  }
}
