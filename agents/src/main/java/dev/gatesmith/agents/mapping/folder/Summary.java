package dev.gatesmith.agents.mapping.folder;

import dev.gatesmith.agents.mapping.evaluate.Score;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The file summary.json, written whenever a run stops.
 *
 * @param verdicts how many candidates got each
 * @param training the best candidate's score
 * @param heldOut null if no circuit is held out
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
    Tokens tokens,
    int promptsChanged) {
  /** The starting operators and the best ones, on the same circuits. */
  public record HeldOutScores(Score start, Score best) {}

  /** Some counts are {@code estimated} if the model gave none. */
  public record Tokens(long input, long output, boolean estimated) {}
}
