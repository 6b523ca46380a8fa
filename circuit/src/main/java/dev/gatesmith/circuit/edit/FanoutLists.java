package dev.gatesmith.circuit.edit;

import java.util.Arrays;

/**
 * For each node, a doubly linked list of its fanout edges. Edge {@code 2g + i} is fanin {@code i}
 * of gate {@code g}; 0 ends a list. Every change takes constant time at any fanout.
 */
final class FanoutLists {
  private int[] first = new int[0];
  private int[] next = new int[0];
  private int[] previous = new int[0];

  void reserve(int nodes) {
    first = Arrays.copyOf(first, nodes);
    next = Arrays.copyOf(next, 2 * nodes);
    previous = Arrays.copyOf(previous, 2 * nodes);
  }

  int first(int node) {
    return first[node];
  }

  int next(int edge) {
    return next[edge];
  }

  void add(int node, int edge) {
    next[edge] = first[node];
    previous[first[node]] = edge;
    first[node] = edge;
  }

  void remove(int node, int edge) {
    if (first[node] == edge) {
      first[node] = next[edge];
    } else {
      next[previous[edge]] = next[edge];
      previous[next[edge]] = previous[edge];
    }
  }
}
