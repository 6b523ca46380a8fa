package dev.gatesmith.passes.local;

import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;

/**
 * A sparse set that numbers some nodes of a growing graph from 0. Clearing it takes time linear in
 * its size, not the graph's.
 */
public final class NodeMap {
  public static final int ABSENT = -1;

  private final IntList nodes = new IntList();

  /** For each node, its index plus one. */
  private int[] places;

  public NodeMap(int expectedNodes) {
    places = new int[expectedNodes];
  }

  public int size() {
    return nodes.size();
  }

  public int node(int index) {
    return nodes.get(index);
  }

  public int indexOf(int node) {
    return node < places.length ? places[node] - 1 : ABSENT;
  }

  public boolean contains(int node) {
    return indexOf(node) != ABSENT;
  }

  /** Adds a node if it is absent, and returns its index. */
  public int add(int node) {
    if (node >= places.length) {
      places = Arrays.copyOf(places, node + node / 2 + 1);
    }
    if (places[node] == 0) {
      nodes.add(node);
      places[node] = nodes.size();
    }
    return places[node] - 1;
  }

  public void clear() {
    while (!nodes.isEmpty()) {
      places[nodes.pop()] = 0;
    }
  }
}
