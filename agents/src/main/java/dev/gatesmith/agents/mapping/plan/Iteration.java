package dev.gatesmith.agents.mapping.plan;

import dev.gatesmith.agents.mapping.evaluate.Score;
import java.util.List;

/**
 * A finished iteration.
 *
 * @param number counted from 1
 * @param candidate the one that the acceptance rule was applied to
 * @param change what that candidate did, which may not be what was planned
 */
public record Iteration(
    int number,
    Plan plan,
    String candidate,
    String change,
    Score score,
    boolean accepted,
    List<Attempt> notChosen) {
  /** A candidate that was not chosen. */
  public record Attempt(String change, Score score) {}
}
