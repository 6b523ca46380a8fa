package dev.gatesmith.egraph;

import dev.gatesmith.circuit.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Equality saturation. An iteration matches all rules, applies all matches, and rebuilds. A rule
 * that matches too often backs off: it sits out some iterations, and its limit and its next pause
 * double. However the run ends, the graph is rebuilt and ready for extraction.
 *
 * <pre>{@code
 * Saturation.Result result = Saturation.run(graph, rules, new Limits(8, 20_000), budget);
 * }</pre>
 */
public final class Saturation<F> {
  /** The matching steps that a rule may take for each match that it is allowed. */
  private static final int STEPS_PER_MATCH = 1000;

  private static final int MAX_DOUBLINGS = 20;

  /**
   * When to stop, and when a rule backs off.
   *
   * @param nodes no rule is applied once the graph has this many
   * @param matches a rule with more matches in one iteration backs off
   * @param pause the iterations that a rule sits out the first time
   */
  public record Limits(int iterations, int nodes, int matches, int pause) {
    /** With egg's default back-off. */
    public Limits(int iterations, int nodes) {
      this(iterations, nodes, 1000, 5);
    }
  }

  /** Why a run ended. */
  public enum Stop {
    SATURATED,
    ITERATION_LIMIT,
    NODE_LIMIT,
    BUDGET
  }

  /**
   * What a run did.
   *
   * @param unions for the name of each rule that united classes, how often it did
   */
  public record Result(Stop stop, int iterations, Map<String, Integer> unions) {}

  private record Application<F>(Rule<F> rule, Match match) {}

  private final EGraph<F> graph;
  private final List<Rule<F>> rules;
  private final Limits limits;
  private final Budget budget;
  private final int[] backOffs;
  private final int[] pauseLeft;
  private final Map<String, Integer> unions = new LinkedHashMap<>();

  private Saturation(EGraph<F> graph, List<Rule<F>> rules, Limits limits, Budget budget) {
    this.graph = graph;
    this.rules = rules;
    this.limits = limits;
    this.budget = budget;
    backOffs = new int[rules.size()];
    pauseLeft = new int[rules.size()];
  }

  public static <F> Result run(EGraph<F> graph, List<Rule<F>> rules, Limits limits, Budget budget) {
    return new Saturation<>(graph, rules, limits, budget).run();
  }

  private Result run() {
    graph.rebuild();
    for (int done = 0; done < limits.iterations(); ) {
      var applications = new ArrayList<Application<F>>();
      boolean allRulesRan = matchAll(applications);
      boolean changed = applyAll(applications);
      graph.rebuild();
      done++;
      if (!budget.remains()) {
        return result(Stop.BUDGET, done);
      } else if (graph.size() >= limits.nodes()) {
        return result(Stop.NODE_LIMIT, done);
      } else if (!changed && allRulesRan) {
        return result(Stop.SATURATED, done);
      } else if (!changed) {
        // Waiting would change nothing, so the paused rules return at once.
        Arrays.fill(pauseLeft, 0);
      }
    }
    return result(Stop.ITERATION_LIMIT, limits.iterations());
  }

  private boolean matchAll(List<Application<F>> applications) {
    var matcher = new PatternMatcher(graph, budget);
    boolean allRulesRan = true;
    for (int index = 0; index < rules.size(); index++) {
      if (pauseLeft[index] > 0) {
        pauseLeft[index]--;
        allRulesRan = false;
      } else if (!match(matcher, index, applications)) {
        pauseLeft[index] = limits.pause() << backOffs[index];
        backOffs[index] = Math.min(MAX_DOUBLINGS, backOffs[index] + 1);
        allRulesRan = false;
      }
    }
    return allRulesRan;
  }

  /** Adds all of a rule's matches, or none if they are too many. */
  private boolean match(PatternMatcher matcher, int index, List<Application<F>> applications) {
    Rule<F> rule = rules.get(index);
    long limit = (long) limits.matches() << backOffs[index];
    var found = new ArrayList<Application<F>>();
    boolean complete =
        matcher.search(
            rule.left(),
            limit * STEPS_PER_MATCH,
            match -> {
              if (rule.condition().test(graph, match)) {
                found.add(new Application<>(rule, match));
              }
              return found.size() <= limit;
            });
    if (complete) {
      applications.addAll(found);
    }
    return complete;
  }

  private boolean applyAll(List<Application<F>> applications) {
    boolean changed = false;
    for (Application<F> each : applications) {
      if (graph.size() >= limits.nodes() || !budget.remains()) {
        break;
      }
      int right = each.rule().right().applyAsInt(graph, each.match());
      if (right != EGraph.NONE && graph.union(each.match().node(), right)) {
        unions.merge(each.rule().name(), 1, Integer::sum);
        changed = true;
      }
    }
    return changed;
  }

  private Result result(Stop stop, int iterations) {
    return new Result(stop, iterations, Collections.unmodifiableMap(unions));
  }
}
