package dev.gatesmith.passes.dependency;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.Comparator;

/** The MFFCs of a graph that are worth replacing. A gate's MFFC is the gates that it dominates. */
final class LargeCones {
  /** Smaller cones are within reach of the local passes. */
  private static final int MIN_GATES = 8;

  /** A cone inside another is tried too if it has no more than this share of its gates. */
  private static final double INNER_SHARE = 0.75;

  /** Near the top the steps are shorter: they start at this many gates, and then double. */
  private static final int FIRST_STEP = 3;

  /** Past this many steps a gate is taken to have no dominator, which keeps the time linear. */
  private static final int MAX_DOMINATOR_STEPS = 256;

  private static final int UNSEEN = 0;

  private final Aig graph;

  /** The nearest gate on all paths from a gate to the outputs, or else the count of nodes. */
  private final int[] dominators;

  private final int[] sizes;
  private final long[] hashes;

  /** For each gate, the root of the largest cone that holds it. */
  private final int[] outermost;

  LargeCones(Aig graph) {
    this.graph = graph;
    int end = graph.nodeCount();
    dominators = new int[end];
    sizes = new int[end + 1];
    hashes = new long[end];
    outermost = new int[end];
    for (int output = 0; output < graph.outputCount(); output++) {
      dominators[Literal.node(graph.output(output))] = end;
    }
    for (int gate = end - 1; graph.isGate(gate); gate--) {
      outermost[gate] = dominators[gate] == end ? gate : outermost[dominators[gate]];
      addFanout(Literal.node(graph.fanin0(gate)), gate);
      addFanout(Literal.node(graph.fanin1(gate)), gate);
    }
    for (int node = 0; node < end; node++) {
      if (graph.isGate(node)) {
        sizes[dominators[node]] += ++sizes[node];
        hashes[node] = edgeHash(graph.fanin0(node)) + edgeHash(graph.fanin1(node));
      } else {
        hashes[node] = 2L * node;
      }
    }
  }

  Aig graph() {
    return graph;
  }

  /** The largest cone's root first, then some inside that cone, then the next largest's. */
  int[] roots() {
    int end = graph.nodeCount();
    int[] lastTaken = new int[end];
    var roots = new ArrayList<Integer>();
    for (int gate = end - 1; graph.isGate(gate); gate--) {
      boolean isOutermost = dominators[gate] == end;
      lastTaken[gate] = isOutermost ? gate : lastTaken[dominators[gate]];
      int above = sizes[lastTaken[gate]];
      int step = FIRST_STEP + gatesAround(lastTaken[gate]);
      if (sizes[gate] >= MIN_GATES
          && (isOutermost || sizes[gate] <= Math.max(INNER_SHARE * above, above - step))) {
        lastTaken[gate] = gate;
        roots.add(gate);
      }
    }
    roots.sort(
        Comparator.comparingInt((Integer root) -> -sizes[outermost[root]])
            .thenComparingInt(root -> outermost[root])
            .thenComparingInt(root -> -sizes[root]));
    return roots.stream().mapToInt(Integer::intValue).toArray();
  }

  int size(int root) {
    return sizes[root];
  }

  /** The gates of the largest cone around a gate that are not in its own. */
  int gatesAround(int gate) {
    return sizes[outermost[gate]] - sizes[gate];
  }

  int dominator(int gate) {
    return dominators[gate];
  }

  /** Of the structure of the whole fanin cone, and so the same after changes elsewhere. */
  long hash(int root) {
    return hashes[root];
  }

  private void addFanout(int node, int fanout) {
    if (graph.isGate(node)) {
      dominators[node] =
          dominators[node] == UNSEEN ? fanout : commonDominator(fanout, dominators[node]);
    }
  }

  private int commonDominator(int one, int other) {
    int low = Math.min(one, other);
    int high = Math.max(one, other);
    for (int step = 0; low != high; step++) {
      if (high == dominators.length || step == MAX_DOMINATOR_STEPS) {
        return dominators.length;
      }
      int next = dominators[low];
      low = Math.min(next, high);
      high = Math.max(next, high);
    }
    return low;
  }

  private long edgeHash(int literal) {
    return TruthTables.mix(1, hashes[Literal.node(literal)] ^ (literal & 1));
  }
}
