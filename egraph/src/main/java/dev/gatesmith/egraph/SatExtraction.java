package dev.gatesmith.egraph;

import static dev.gatesmith.egraph.EGraph.NONE;

import dev.gatesmith.circuit.edit.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Exact extraction. Each node has a variable, and a root or a chosen node's child needs a chosen
 * node. Depth and cost are counted in unary. A cycle is forbidden only once a model has it, so no
 * node is ruled out merely because it lies on one.
 */
final class SatExtraction {
  private final ExtractionProblem problem;
  private final List<int[]> clauses = new ArrayList<>();
  private final int[] chosen;
  private final int alwaysTrue;
  private int variables;

  SatExtraction(ExtractionProblem problem) {
    this.problem = problem;
    chosen = new int[problem.size()];
    alwaysTrue = ++variables;
    add(alwaysTrue);
  }

  Extractor.Exact run(Extraction start, double maxDepth, SatSolver solver) {
    int[] nodes =
        Arrays.stream(problem.classes).flatMap(c -> Arrays.stream(problem.members[c])).toArray();
    Arrays.stream(nodes).forEach(node -> chosen[node] = ++variables);
    Arrays.stream(problem.roots).forEach(root -> requireChoice(alwaysTrue, root));
    for (int node : nodes) {
      Arrays.stream(problem.children[node]).forEach(child -> requireChoice(chosen[node], child));
    }
    if (Double.isFinite(maxDepth)) {
      limitDepth(nodes, (int) maxDepth);
    }
    int[] costDigits = countCost(nodes, whole(start.cost()));
    Extraction best = start;
    while (true) {
      add(-costDigits[whole(best.cost())]);
      SatSolver.Answer answer = solver.solve(variables, clauses);
      if (!(answer instanceof SatSolver.Satisfiable satisfiable)) {
        return new Extractor.Exact(best, answer == SatSolver.NoModel.UNSATISFIABLE);
      }
      int[] choice = decode(nodes, satisfiable.model());
      best = forbidCycles(choice) ? best : new Extraction(problem, choice);
    }
  }

  private void requireChoice(int condition, int eclass) {
    int[] members = problem.members[eclass];
    int[] clause = new int[members.length + 1];
    Arrays.setAll(clause, index -> index < members.length ? chosen[members[index]] : -condition);
    add(clause);
  }

  private void limitDepth(int[] nodes, int maxDepth) {
    int[][] arrivals = new int[problem.size()][];
    for (int eclass : problem.classes) {
      arrivals[eclass] = unary(maxDepth + 1);
      add(-arrivals[eclass][maxDepth + 1]);
    }
    for (int node : nodes) {
      int[] own = arrivals[problem.classOf[node]];
      int delay = whole(problem.delay[node]);
      add(-chosen[node], own[Math.min(delay, maxDepth + 1)]);
      for (int child : problem.children[node]) {
        addIf(chosen[node], arrivals[child], delay, own);
      }
    }
  }

  /** A sequential counter, which saturates at {@code limit}. */
  private int[] countCost(int[] nodes, int limit) {
    int[] sum = unary(limit);
    for (int node : nodes) {
      if (problem.cost[node] > 0) {
        int[] next = unary(limit);
        addIf(alwaysTrue, sum, 0, next);
        addIf(chosen[node], sum, whole(problem.cost[node]), next);
        sum = next;
      }
    }
    return sum;
  }

  /** A number in unary: variable {@code i} is true if the number is at least {@code i}. */
  private int[] unary(int limit) {
    int[] digits = new int[limit + 1];
    Arrays.setAll(digits, value -> value == 0 ? alwaysTrue : ++variables);
    for (int value = 2; value <= limit; value++) {
      add(-digits[value], digits[value - 1]);
    }
    return digits;
  }

  /** Under a condition, {@code sum} is at least {@code number + amount}. */
  private void addIf(int condition, int[] number, int amount, int[] sum) {
    for (int value = 0; value < number.length; value++) {
      add(-condition, -number[value], sum[Math.min(value + amount, sum.length - 1)]);
    }
  }

  private int[] decode(int[] nodes, BitSet model) {
    int[] choice = new int[problem.size()];
    Arrays.fill(choice, NONE);
    Arrays.stream(nodes)
        .filter(node -> model.get(chosen[node]))
        .forEach(node -> choice[problem.classOf[node]] = node);
    return choice;
  }

  /**
   * Adds a clause for each back edge of a depth-first search, and returns whether there was one.
   */
  private boolean forbidCycles(int[] choice) {
    int earlierClauses = clauses.size();
    var seen = new BitSet();
    var path = new ArrayList<Integer>();
    // Holds classes to visit, and NONE where the last class of the path is finished.
    var stack = new IntList();
    Arrays.stream(problem.roots).forEach(stack::add);
    while (!stack.isEmpty()) {
      int eclass = stack.pop();
      if (eclass == NONE) {
        path.remove(path.size() - 1);
      } else if (!seen.get(eclass)) {
        seen.set(eclass);
        path.add(eclass);
        stack.add(NONE);
        Arrays.stream(problem.children[choice[eclass]]).forEach(stack::add);
      } else if (path.contains(eclass)) {
        List<Integer> cycle = path.subList(path.indexOf(eclass), path.size());
        add(cycle.stream().mapToInt(each -> -chosen[choice[each]]).toArray());
      }
    }
    return clauses.size() > earlierClauses;
  }

  private void add(int... clause) {
    clauses.add(clause);
  }

  private static int whole(double value) {
    if (value != (int) value) {
      throw new IllegalArgumentException("exact extraction needs whole numbers, not " + value);
    }
    return (int) value;
  }
}
