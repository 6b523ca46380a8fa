package dev.gatesmith.agents.mapping.folder;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The file summary.json, written whenever a run stops.
 *
 * @param verdicts how many candidates got each
 * @param training the best candidate's score
 * @param heldOut null if no circuit is held out
 * @param disqualified candidates fitter than the best, which failed on the held-out circuits
 * @param promptsChanged in a replay, the prompts that are not the recorded ones
 */
public record Summary(
    StopCause stop,
    String stopReason,
    int iterations,
    Map<String, Integer> verdicts,
    String best,
    Score training,
    @Nullable HeldOutScores heldOut,
    List<Disqualified> disqualified,
    Tokens tokens,
    int promptsChanged) {
  /** The starting operators and the best ones, on the same circuits. */
  public record HeldOutScores(Score start, Score best) {}

  /** A candidate, and how it failed on the held-out circuits. */
  public record Disqualified(String candidate, Verdict verdict, String reason) {}

  /** Some counts are {@code estimated} if the model gave none, or a request was abandoned. */
  public record Tokens(long input, long output, boolean estimated) {}
}
