package dev.gatesmith.egraph;

import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A snapshot of what the roots of a rebuilt e-graph can reach, with each node's cost and delay. */
final class ExtractionProblem {
  private static final int[] EMPTY = {};

  final int[] roots;
  final int[] classes;

  // By node.
  final int[] classOf;
  final int[] representative;
  final int[][] children;
  final double[] cost;
  final double[] delay;

  // By class. A node is listed among the users once for each time that it has the child.
  final int[][] members;
  final int[][] users;

  ExtractionProblem(
      EGraph<?> graph, int[] roots, IntToDoubleFunction costs, IntToDoubleFunction delays) {
    int size = graph.size();
    this.roots = Arrays.stream(roots).map(graph::find).toArray();
    classOf = new int[size];
    Arrays.setAll(classOf, graph::find);
    representative = new int[size];
    Arrays.setAll(representative, graph::representative);
    children = new int[size][];
    cost = new double[size];
    delay = new double[size];
    members = new int[size][];
    var reached = new IntList();
    var pending = new IntList();
    Arrays.stream(this.roots).forEach(pending::add);
    while (!pending.isEmpty()) {
      int eclass = pending.pop();
      if (members[eclass] == null) {
        reached.add(eclass);
        members[eclass] =
            Arrays.stream(graph.nodes(eclass)).filter(node -> price(node, costs, delays)).toArray();
        for (int node : members[eclass]) {
          children[node] = graph.children(node);
          for (int child : children[node]) {
            pending.add(child);
          }
        }
      }
    }
    classes = reached.toArray();
    users = listUsers();
  }

  int size() {
    return classOf.length;
  }

  /** When a node's value is ready, given when each class is. */
  double arrival(int node, double[] arrivals) {
    double latest = 0;
    for (int child : children[node]) {
      latest = Math.max(latest, arrivals[child]);
    }
    return latest + delay[node];
  }

  /** Returns whether the node may be chosen. */
  private boolean price(int node, IntToDoubleFunction costs, IntToDoubleFunction delays) {
    cost[node] = costs.applyAsDouble(node);
    delay[node] = delays.applyAsDouble(node);
    if (!(cost[node] >= 0 && delay[node] >= 0)) {
      throw new IllegalArgumentException("node " + node + " has a negative cost or delay");
    }
    return Double.isFinite(cost[node]);
  }

  private int[][] listUsers() {
    int[] counts = new int[size()];
    for (int[] each : children) {
      for (int child : each == null ? EMPTY : each) {
        counts[child]++;
      }
    }
    int[][] lists = new int[size()][];
    Arrays.setAll(lists, eclass -> counts[eclass] == 0 ? EMPTY : new int[counts[eclass]]);
    for (int node = 0; node < size(); node++) {
      for (int child : children[node] == null ? EMPTY : children[node]) {
        lists[child][--counts[child]] = node;
      }
    }
    return lists;
  }
}
