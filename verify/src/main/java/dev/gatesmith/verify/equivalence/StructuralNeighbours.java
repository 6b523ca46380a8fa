package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;

/**
 * Lists the nodes just below a gate and the other gates built from them. The original of a
 * rewritten gate is usually among these, which picks it out of a large class.
 */
final class StructuralNeighbours {
  private static final int MAX_BELOW = 40;
  private static final int MAX_NODES = 4 * MAX_BELOW;
  private static final int MAX_FANOUTS = 24;

  private final AigBuilder graph;

  /** An edge is twice its gate, plus one for the second fanin; 0 ends a node's fanout list. */
  private final int[] firstEdges;

  private final int[] nextEdges;
  private final int[] fanoutCounts;
  private final boolean[] listed;
  private final int[] nodes = new int[MAX_NODES];
  private int count;
  private int linkedEnd;

  StructuralNeighbours(AigBuilder graph, int capacity) {
    this.graph = graph;
    firstEdges = new int[capacity];
    nextEdges = new int[2 * capacity];
    fanoutCounts = new int[capacity];
    listed = new boolean[capacity];
    linkedEnd = graph.inputCount() + 1;
  }

  /** Returns how many nodes {@link #node} now gives. The gate itself is the first. */
  int collect(int gate) {
    linkNewGates();
    count = 0;
    add(gate);
    for (int i = 0; i < count && count < MAX_BELOW; i++) {
      if (nodes[i] > graph.inputCount()) {
        add(Literal.node(graph.fanin0(nodes[i])));
        add(Literal.node(graph.fanin1(nodes[i])));
      }
    }
    for (int i = 1; i < count; i++) {
      // The fanouts of a high-fanout node are usually found through their other fanin.
      if (fanoutCounts[nodes[i]] <= MAX_FANOUTS) {
        addFanouts(nodes[i]);
      }
    }
    for (int i = 0; i < count; i++) {
      listed[nodes[i]] = false;
    }
    return count;
  }

  int node(int index) {
    return nodes[index];
  }

  private void linkNewGates() {
    for (; linkedEnd < graph.nodeCount(); linkedEnd++) {
      link(2 * linkedEnd, Literal.node(graph.fanin0(linkedEnd)));
      link(2 * linkedEnd + 1, Literal.node(graph.fanin1(linkedEnd)));
    }
  }

  private void link(int edge, int fanin) {
    nextEdges[edge] = firstEdges[fanin];
    firstEdges[fanin] = edge;
    fanoutCounts[fanin]++;
  }

  private void addFanouts(int node) {
    for (int edge = firstEdges[node]; edge != 0; edge = nextEdges[edge]) {
      int fanout = edge / 2;
      if (listed[Literal.node(edge % 2 == 0 ? graph.fanin1(fanout) : graph.fanin0(fanout))]) {
        add(fanout);
      }
    }
  }

  private void add(int node) {
    if (!listed[node] && count < MAX_NODES) {
      listed[node] = true;
      nodes[count++] = node;
    }
  }
}
