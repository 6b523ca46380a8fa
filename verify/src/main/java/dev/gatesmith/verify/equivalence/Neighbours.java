package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;

/**
 * Lists the nodes just below a gate and the other gates built from them. A rewritten gate's twin is
 * mostly among these, which picks it out of a large class.
 */
final class Neighbours {
  private static final int MAX_BELOW = 40;
  private static final int MAX_NODES = 4 * MAX_BELOW;
  private static final int MAX_READERS = 24;

  private final AigBuilder graph;

  /** An edge is twice its gate, plus one for the second fanin; 0 ends a node's list of readers. */
  private final int[] firstEdges;

  private final int[] nextEdges;
  private final int[] readerCounts;
  private final boolean[] listed;
  private final int[] nodes = new int[MAX_NODES];
  private int count;
  private int linkedEnd;

  Neighbours(AigBuilder graph, int capacity) {
    this.graph = graph;
    firstEdges = new int[capacity];
    nextEdges = new int[2 * capacity];
    readerCounts = new int[capacity];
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
      // The readers of a busy node are mostly found through their other fanin.
      if (readerCounts[nodes[i]] <= MAX_READERS) {
        addReaders(nodes[i]);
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
    readerCounts[fanin]++;
  }

  private void addReaders(int node) {
    for (int edge = firstEdges[node]; edge != 0; edge = nextEdges[edge]) {
      int reader = edge / 2;
      if (listed[Literal.node(edge % 2 == 0 ? graph.fanin1(reader) : graph.fanin0(reader))]) {
        add(reader);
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
