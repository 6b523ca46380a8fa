package dev.gatesmith.circuit.crossover;

import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;

/**
 * The minimum cut of a network whose inner edges have no capacity limit, by augmenting paths. Each
 * node has a supply, which is the capacity of its edge from the source, or minus that of its edge
 * to the sink.
 */
final class MinimumCut {
  static final int UNLIMITED = Integer.MAX_VALUE / 2;

  private static final int NONE = -1;

  private final int[] supplies;
  private final int[] firstEdges;

  /** Edge {@code e ^ 1} is the reverse of edge {@code e}. */
  private final IntList heads = new IntList();

  private final IntList nextEdges = new IntList();
  private final IntList capacities = new IntList();

  private final boolean[] reached;
  private final int[] edgesInto;
  private final IntList queue = new IntList();

  MinimumCut(int nodes) {
    supplies = new int[nodes];
    firstEdges = new int[nodes];
    reached = new boolean[nodes];
    edgesInto = new int[nodes];
    Arrays.fill(firstEdges, NONE);
  }

  void setSupply(int node, int supply) {
    supplies[node] = supply;
  }

  /** If {@code from} is on the source's side of the cut, {@code to} is too. */
  void connect(int from, int to) {
    addEdge(from, to, UNLIMITED);
    addEdge(to, from, 0);
  }

  /**
   * The smallest source side among the minimum cuts. It may be called again after a supply has been
   * raised.
   */
  boolean[] sourceSide() {
    Arrays.fill(reached, false);
    for (int node = 0; node < supplies.length; node++) {
      while (supplies[node] > 0 && !reached[node]) {
        augmentFrom(node);
      }
    }
    return reached;
  }

  /**
   * Sends what it can to the nearest node with a demand. If there is none, the nodes reached stay
   * marked: no later path can leave them, so no later search enters them.
   */
  private void augmentFrom(int start) {
    queue.clear();
    reach(start, NONE);
    for (int i = 0; i < queue.size(); i++) {
      int node = queue.get(i);
      if (supplies[node] < 0) {
        send(start, node);
        while (!queue.isEmpty()) {
          reached[queue.pop()] = false;
        }
        return;
      }
      for (int edge = firstEdges[node]; edge != NONE; edge = nextEdges.get(edge)) {
        if (capacities.get(edge) > 0 && !reached[heads.get(edge)]) {
          reach(heads.get(edge), edge);
        }
      }
    }
  }

  private void reach(int node, int edge) {
    reached[node] = true;
    edgesInto[node] = edge;
    queue.add(node);
  }

  private void send(int start, int end) {
    int flow = Math.min(supplies[start], -supplies[end]);
    for (int node = end; node != start; node = heads.get(edgesInto[node] ^ 1)) {
      flow = Math.min(flow, capacities.get(edgesInto[node]));
    }
    supplies[start] -= flow;
    supplies[end] += flow;
    for (int node = end; node != start; node = heads.get(edgesInto[node] ^ 1)) {
      int edge = edgesInto[node];
      capacities.set(edge, capacities.get(edge) - flow);
      capacities.set(edge ^ 1, capacities.get(edge ^ 1) + flow);
    }
  }

  private void addEdge(int from, int to, int capacity) {
    nextEdges.add(firstEdges[from]);
    firstEdges[from] = heads.size();
    heads.add(to);
    capacities.add(capacity);
  }
}
