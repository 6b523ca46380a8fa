package dev.gatesmith.egraph;

import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;

/** One node for each class that the roots need, without a cycle. Immutable. */
public final class Extraction {
  private final int[] classOf;
  private final int[] choice;
  private final int[] nodes;
  private final double cost;
  private final double depth;

  /** Takes over an acyclic choice of a node for each class. */
  Extraction(ExtractionProblem problem, int[] choice) {
    this.classOf = problem.classOf;
    this.choice = choice;
    nodes = childrenFirst(problem, choice);
    double[] arrivals = new double[choice.length];
    double sum = 0;
    for (int node : nodes) {
      sum += problem.cost[node];
      arrivals[classOf[node]] = problem.arrival(node, arrivals);
    }
    cost = sum;
    depth = Arrays.stream(problem.roots).mapToDouble(root -> arrivals[root]).max().orElse(0);
  }

  /** The chosen nodes that the roots need, each after those of its children. */
  public int[] nodes() {
    return nodes.clone();
  }

  /** The node chosen for a class that the roots need. */
  public int node(int eclass) {
    return choice[classOf[eclass]];
  }

  /** The sum of the nodes' costs, in which a shared node counts once. */
  public double cost() {
    return cost;
  }

  /** The largest sum of delays on a path. */
  public double depth() {
    return depth;
  }

  private static int[] childrenFirst(ExtractionProblem problem, int[] choice) {
    var order = new IntList();
    var seen = new boolean[choice.length];
    // Holds classes to visit, and the complements of those whose children are being visited.
    var stack = new IntList();
    Arrays.stream(problem.roots).forEach(stack::add);
    while (!stack.isEmpty()) {
      int eclass = stack.pop();
      if (eclass < 0) {
        order.add(choice[~eclass]);
      } else if (!seen[eclass]) {
        if (choice[eclass] == EGraph.NONE) {
          throw new IllegalArgumentException("class " + eclass + " has no term of allowed nodes");
        }
        seen[eclass] = true;
        stack.add(~eclass);
        for (int child : problem.children[choice[eclass]]) {
          stack.add(child);
        }
      }
    }
    return order.toArray();
  }
}
