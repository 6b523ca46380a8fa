package dev.gatesmith.egraph;

import static dev.gatesmith.egraph.EGraph.NONE;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated annealing on the shared cost, in sweeps like a technology mapper's exact-area rounds. A
 * sweep visits the classes in a random topological order of the present choice. A class may take
 * any node whose children were visited before it, so no cycle can form, and which meets its
 * required time. Reference counts give the exact price of each swap.
 */
final class Annealer {
  /** The first sweep's temperature, as a share of the mean cost of the nodes that have one. */
  private static final double START_TEMPERATURE = 0.3;

  /** Absorbs the rounding of sums of delays. */
  private static final double TOLERANCE = 1e-9;

  private final ExtractionProblem problem;
  private final int[] choice;
  private final double maxDepth;
  private final SplittableRandom random;
  private final int[] references;
  private final double[] arrivals;
  private final double[] required;
  private final boolean[] visited;

  /** For an unused class, the tree cost of its term down to the used classes. */
  private final double[] addedCost;

  private final IntList stack = new IntList();

  /** {@code choice} has a node for every class that has a term. */
  Annealer(ExtractionProblem problem, int[] choice, double maxDepth, long seed) {
    this.problem = problem;
    this.choice = choice;
    this.maxDepth = maxDepth;
    random = new SplittableRandom(seed);
    references = new int[choice.length];
    arrivals = new double[choice.length];
    required = new double[choice.length];
    visited = new boolean[choice.length];
    addedCost = new double[choice.length];
  }

  Extraction run(int sweeps, Budget budget) {
    Extraction best = new Extraction(problem, choice.clone());
    Extraction current = best;
    for (int root : problem.roots) {
      if (references[root]++ == 0) {
        reference(choice[root], 1);
      }
    }
    double meanCost = mean(problem.cost, best.nodes());
    double costPerDelay = meanCost / mean(problem.delay, best.nodes());
    for (int left = sweeps - 1; left >= 0 && budget.remains(); left--) {
      setRequiredTimes(current.nodes());
      // Whether an unused class will be wanted cheap or early is unknown, so the sweeps vary.
      double delayWeight =
          Double.isFinite(maxDepth) ? costPerDelay * Math.pow(4, random.nextInt(-2, 3)) : 0;
      sweep(START_TEMPERATURE * meanCost * left / sweeps, delayWeight);
      current = new Extraction(problem, choice.clone());
      if (current.cost() < best.cost()
          || (current.cost() == best.cost() && current.depth() <= best.depth())) {
        best = current;
      }
    }
    return best;
  }

  private void setRequiredTimes(int[] childrenFirst) {
    Arrays.fill(required, maxDepth + TOLERANCE);
    for (int index = childrenFirst.length - 1; index >= 0; index--) {
      int node = childrenFirst[index];
      double time = required[problem.classOf[node]] - problem.delay[node];
      for (int child : problem.children[node]) {
        required[child] = Math.min(required[child], time);
      }
    }
  }

  /** Unused classes go first whenever they can, which lets the used ones see most candidates. */
  private void sweep(double temperature, double delayWeight) {
    Arrays.fill(visited, false);
    var used = new IntList();
    var unused = new IntList();
    int[] waitingFor = new int[choice.length];
    for (int eclass : problem.classes) {
      if (choice[eclass] != NONE) {
        waitingFor[eclass] = problem.children[choice[eclass]].length;
        if (waitingFor[eclass] == 0) {
          (references[eclass] > 0 ? used : unused).add(eclass);
        }
      }
    }
    while (!used.isEmpty() || !unused.isEmpty()) {
      int eclass = removeAny(unused.isEmpty() ? used : unused);
      if (references[eclass] > 0) {
        improveUsed(eclass, temperature);
      } else {
        improveUnused(eclass, temperature, delayWeight);
      }
      visited[eclass] = true;
      arrivals[eclass] = problem.arrival(choice[eclass], arrivals);
      addedCost[eclass] = addedCost(choice[eclass]);
      for (int user : problem.users[eclass]) {
        int parent = problem.classOf[user];
        if (choice[parent] == user && !visited[parent] && --waitingFor[parent] == 0) {
          (references[parent] > 0 ? used : unused).add(parent);
        }
      }
    }
  }

  private void improveUsed(int eclass, double temperature) {
    for (int node : problem.members[eclass]) {
      int old = choice[eclass];
      if (node == old || !isReady(node) || problem.arrival(node, arrivals) > required[eclass]) {
        continue;
      }
      double rise = reference(node, 1) - reference(old, -1);
      if (rise <= threshold(temperature)) {
        choice[eclass] = node;
      } else {
        reference(old, 1);
        reference(node, -1);
      }
    }
  }

  private void improveUnused(int eclass, double temperature, double delayWeight) {
    if (problem.members[eclass].length == 1) {
      return;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int node : problem.members[eclass]) {
      if (isReady(node)) {
        double score =
            addedCost(node)
                + delayWeight * problem.arrival(node, arrivals)
                - threshold(temperature);
        if (score < least) {
          least = score;
          choice[eclass] = node;
        }
      }
    }
  }

  /** The Metropolis rule accepts a rise in cost up to this random amount. */
  private double threshold(double temperature) {
    return temperature * random.nextExponential();
  }

  private double addedCost(int node) {
    double sum = problem.cost[node];
    for (int child : problem.children[node]) {
      sum += references[child] > 0 ? 0 : addedCost[child];
    }
    return sum;
  }

  private boolean isReady(int node) {
    for (int child : problem.children[node]) {
      if (!visited[child]) {
        return false;
      }
    }
    return true;
  }

  /** Takes a node into use (+1) or out of it (-1), and returns the cost of all that follows it. */
  private double reference(int node, int change) {
    double sum = 0;
    int countAfterSwitch = change > 0 ? 1 : 0;
    stack.add(node);
    while (!stack.isEmpty()) {
      int each = stack.pop();
      sum += problem.cost[each];
      for (int child : problem.children[each]) {
        references[child] += change;
        if (references[child] == countAfterSwitch) {
          stack.add(choice[child]);
        }
      }
    }
    return sum;
  }

  private int removeAny(IntList list) {
    int index = random.nextInt(list.size());
    int item = list.get(index);
    list.set(index, list.last());
    list.pop();
    return item;
  }

  private static double mean(double[] values, int[] nodes) {
    return Arrays.stream(nodes).mapToDouble(n -> values[n]).filter(v -> v > 0).average().orElse(1);
  }
}
