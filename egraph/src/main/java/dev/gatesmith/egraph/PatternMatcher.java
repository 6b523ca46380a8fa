package dev.gatesmith.egraph;

import dev.gatesmith.circuit.run.Budget;
import java.util.function.Predicate;

/**
 * E-matching by backtracking. Each step hands its partial matches to a continuation, which returns
 * false to end the search. The recursion is bounded by the pattern's size.
 */
final class PatternMatcher {
  /** Steps between two looks at the clock. */
  private static final int CLOCK_PERIOD = 4096;

  private final EGraph<?> graph;
  private final Budget budget;
  private final int[][] members;
  private long stepsLeft;

  /** For a rebuilt graph, until it next changes. */
  PatternMatcher(EGraph<?> graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    members = new int[graph.size()][];
    for (int eclass : graph.classes()) {
      members[eclass] = graph.nodes(eclass);
    }
  }

  /** Returns false if {@code found}, the step limit or the budget ended the search early. */
  boolean search(Pattern.Term pattern, long stepLimit, Predicate<Match> found) {
    stepsLeft = stepLimit;
    for (int node = 0; node < members.length; node++) {
      if (graph.operator(node).equals(pattern.operator())
          && graph.representative(node) == node
          && !matchNode(pattern, node, new Match(node), found)) {
        return false;
      }
    }
    return true;
  }

  private boolean matchClass(Pattern pattern, int eclass, Match match, Predicate<Match> next) {
    if (pattern instanceof Pattern.Variable variable) {
      Match bound = match.bind(variable.name(), false, eclass);
      return bound == null || next.test(bound);
    }
    for (int node : members[eclass]) {
      if (!matchNode((Pattern.Term) pattern, node, match, next)) {
        return false;
      }
    }
    return true;
  }

  private boolean matchNode(Pattern.Term term, int node, Match match, Predicate<Match> next) {
    if (--stepsLeft < 0 || (stepsLeft % CLOCK_PERIOD == 0 && !budget.remains())) {
      return false;
    }
    String variable = term.payloadVariable();
    if (!graph.operator(node).equals(term.operator())
        || (!term.anyChildren() && graph.arity(node) != term.children().size())
        || (variable == null && graph.payload(node) != term.payload())) {
      return true;
    }
    Match bound = variable == null ? match : match.bind(variable, true, graph.payload(node));
    return bound == null || matchChildren(term, graph.children(node), 0, bound, next);
  }

  /** Matches the children from {@code index} on; a commutative operator's in every order. */
  private boolean matchChildren(
      Pattern.Term term, int[] children, int index, Match match, Predicate<Match> next) {
    if (index == term.children().size()) {
      return next.test(match);
    }
    int end = term.operator().isCommutative() ? children.length : index + 1;
    for (int pick = index; pick < end; pick++) {
      if (pick > index && children[pick] == children[index]) {
        continue;
      }
      int[] order = children.clone();
      order[index] = children[pick];
      order[pick] = children[index];
      Predicate<Match> rest = partial -> matchChildren(term, order, index + 1, partial, next);
      if (--stepsLeft < 0 || !matchClass(term.children().get(index), order[index], match, rest)) {
        return false;
      }
    }
    return true;
  }
}
