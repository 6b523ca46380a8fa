package dev.gatesmith.egraph;

import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToIntBiFunction;

/**
 * A rewrite rule: wherever the left side matches and the condition holds, the right side is added
 * and united with the matched class.
 *
 * <pre>{@code
 * Rule<Range> idle =
 *     Rule.<Range>of("idle-wrap", parse("(wrap:?w ?a)", ops), parse("?a", ops))
 *         .when((graph, match) -> graph.fact(match.eclass("a")).fits(match.payload("w")));
 * }</pre>
 *
 * @param condition must not change the graph
 * @param right adds the right side and returns its class, or {@link EGraph#NONE} to decline
 * @param <F> the type of the {@link Analysis}'s facts
 */
public record Rule<F>(
    String name,
    Pattern.Term left,
    BiPredicate<EGraph<F>, Match> condition,
    ToIntBiFunction<EGraph<F>, Match> right) {

  /**
   * A rule from one pattern to another.
   *
   * @throws IllegalArgumentException if the left side does not determine the right
   */
  public static <F> Rule<F> of(String name, Pattern left, Pattern right) {
    Set<String> unbound = right.variables();
    unbound.removeAll(left.variables());
    if (!unbound.isEmpty()) {
      throw new IllegalArgumentException("the left side lacks " + String.join(", ", unbound));
    }
    if (leavesChildrenOpen(right)) {
      throw new IllegalArgumentException("'...' cannot stand on the right side");
    }
    return computed(name, left, right::instantiate);
  }

  /** A rule whose right side is built by code, such as one that adds two payloads. */
  public static <F> Rule<F> computed(
      String name, Pattern left, ToIntBiFunction<EGraph<F>, Match> right) {
    if (left instanceof Pattern.Term term) {
      return new Rule<>(name, term, (graph, match) -> true, right);
    }
    throw new IllegalArgumentException("the left side must have an operator");
  }

  /** This rule with one more condition. */
  public Rule<F> when(BiPredicate<EGraph<F>, Match> further) {
    return new Rule<>(name, left, condition.and(further), right);
  }

  private static boolean leavesChildrenOpen(Pattern pattern) {
    return pattern instanceof Pattern.Term term
        && (term.anyChildren() || term.children().stream().anyMatch(Rule::leavesChildrenOpen));
  }
}
