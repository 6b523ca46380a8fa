package dev.gatesmith.agents.plan;

import dev.gatesmith.agents.evaluate.Score;
import java.util.List;

/**
 * A finished iteration.
 *
 * @param number counted from 1
 * @param candidate the one put forward for acceptance
 * @param change what that candidate did, which may not be what was planned
 */
public record Iteration(
    int number,
    Plan plan,
    String candidate,
    String change,
    Score score,
    boolean accepted,
    List<Attempt> passedOver) {
  /** A candidate that was not put forward. */
  public record Attempt(String change, Score score) {}
}
