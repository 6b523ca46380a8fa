package dev.gatesmith.egraph;

import dev.gatesmith.circuit.run.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Chooses terms for the roots of an e-graph. It works on a snapshot, so make a new one when the
 * graph or the costs change; several threads may share one.
 *
 * <pre>{@code
 * var extractor = new Extractor(graph, outputs, node -> area(node), node -> delay(node));
 * Extraction input = extractor.within(nodesOfTheInput);
 * Extraction best = extractor.anneal(input, input.depth(), 50, seed, budget);
 * for (int node : best.nodes()) {
 *   built[graph.find(node)] = build(graph.operator(node), graph.children(node));
 * }
 * }</pre>
 */
public final class Extractor {
  /** A node whose children are all settled. Ties go to the second key, then to the older node. */
  private record Offer(double key, double secondKey, int node) implements Comparable<Offer> {
    @Override
    public int compareTo(Offer other) {
      int order = Double.compare(key, other.key);
      order = order != 0 ? order : Double.compare(secondKey, other.secondKey);
      return order != 0 ? order : Integer.compare(node, other.node);
    }
  }

  /**
   * The result of exact extraction.
   *
   * @param isOptimal false if the solver gave up before it showed that nothing is cheaper
   */
  public record Exact(Extraction extraction, boolean isOptimal) {}

  private final ExtractionProblem problem;

  /**
   * Rebuilds the graph and prices its nodes.
   *
   * @param cost of a node alone: not negative, and infinite to forbid the node
   * @param delay from any child to the node: not negative
   */
  public Extractor(
      EGraph<?> graph, int[] roots, IntToDoubleFunction cost, IntToDoubleFunction delay) {
    graph.rebuild();
    problem = new ExtractionProblem(graph, roots, cost, delay);
  }

  /** The least depth that there is, with ties by tree cost. */
  public Extraction shallowest() {
    return new Extraction(problem, bottomUp(true, problem.cost, node -> true, noChoice()));
  }

  /** The least tree cost, in which a node counts once for each path to it; ties by depth. */
  public Extraction cheapestTree() {
    return cheapestTree(0, 0);
  }

  /** The same after each node's cost is scaled by a random factor from 1 to 1 + {@code noise}. */
  public Extraction cheapestTree(double noise, long seed) {
    var random = new SplittableRandom(seed);
    double[] costs =
        Arrays.stream(problem.cost).map(cost -> cost * (1 + noise * random.nextDouble())).toArray();
    return new Extraction(problem, bottomUp(false, costs, node -> true, noChoice()));
  }

  /**
   * Recovers a form that was put in, no deeper and no more costly than it was.
   *
   * @param nodes what {@link EGraph#add} returned for each of its nodes, or the nodes of an earlier
   *     extraction from this graph
   */
  public Extraction within(int[] nodes) {
    var allowed = new BitSet();
    Arrays.stream(nodes).forEach(node -> allowed.set(problem.representative[node]));
    return new Extraction(problem, bottomUp(true, problem.cost, allowed::get, noChoice()));
  }

  /**
   * Lowers the shared cost by simulated annealing. The result costs no more than the start.
   *
   * @param start one of this extractor's results
   * @param maxDepth may be infinite; a start that is deeper raises it to its own depth
   * @param sweeps how often each class is visited
   */
  public Extraction anneal(
      Extraction start, double maxDepth, int sweeps, long seed, Budget budget) {
    int[] choice = noChoice();
    Arrays.stream(start.nodes()).forEach(node -> choice[problem.classOf[node]] = node);
    IntPredicate agrees =
        node -> choice[problem.classOf[node]] == node || choice[problem.classOf[node]] < 0;
    int[] complete = bottomUp(true, problem.cost, agrees, choice);
    return new Annealer(problem, complete, Math.max(maxDepth, start.depth()), seed)
        .run(sweeps, budget);
  }

  /**
   * The least shared cost by SAT, for up to some hundreds of nodes. Costs and delays must be small
   * whole numbers. The other parameters and the bounds on the result are those of {@link #anneal}.
   */
  public Exact exact(Extraction start, double maxDepth, SatSolver solver) {
    return new SatExtraction(problem).run(start, Math.max(maxDepth, start.depth()), solver);
  }

  /** Knuth's generalization of Dijkstra's algorithm: a class takes the first node it is offered. */
  private int[] bottomUp(boolean depthFirst, double[] costs, IntPredicate allowed, int[] choice) {
    var arrivals = new double[problem.size()];
    var treeCosts = new double[problem.size()];
    var settled = new boolean[problem.size()];
    var waitingFor = new int[problem.size()];
    var offers = new PriorityQueue<Offer>();
    for (int eclass : problem.classes) {
      for (int node : problem.members[eclass]) {
        waitingFor[node] = problem.children[node].length;
        if (waitingFor[node] == 0 && allowed.test(node)) {
          offers.add(offer(node, depthFirst, problem.delay[node], costs[node]));
        }
      }
    }
    while (!offers.isEmpty()) {
      Offer best = offers.remove();
      int eclass = problem.classOf[best.node()];
      if (settled[eclass]) {
        continue;
      }
      settled[eclass] = true;
      choice[eclass] = best.node();
      arrivals[eclass] = depthFirst ? best.key() : best.secondKey();
      treeCosts[eclass] = depthFirst ? best.secondKey() : best.key();
      for (int user : problem.users[eclass]) {
        if (--waitingFor[user] == 0 && !settled[problem.classOf[user]] && allowed.test(user)) {
          double treeCost = costs[user];
          for (int child : problem.children[user]) {
            treeCost += treeCosts[child];
          }
          offers.add(offer(user, depthFirst, problem.arrival(user, arrivals), treeCost));
        }
      }
    }
    return choice;
  }

  private static Offer offer(int node, boolean depthFirst, double arrival, double treeCost) {
    return depthFirst ? new Offer(arrival, treeCost, node) : new Offer(treeCost, arrival, node);
  }

  private int[] noChoice() {
    int[] choice = new int[problem.size()];
    Arrays.fill(choice, EGraph.NONE);
    return choice;
  }
}
