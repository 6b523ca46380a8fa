package dev.gatesmith.agents.mapping.folder;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.circuit.run.BadInputException;

/**
 * What shapes a run's search. A run keeps them when it is resumed or replayed.
 *
 * @param generations the candidates that each island makes in an iteration
 * @param repairs how often a reply that cannot be used goes back to the model
 * @param areaWeight area's weight in the overall gain, the paper's alpha
 * @param acceptReward the reward from which a candidate is accepted, the paper's tau
 * @param acceptDelay the fraction of the best delay gain from which it is accepted too, the paper's
 *     gamma
 * @param window the iterations that the planner sees, the paper's w
 * @param heldOut the share of the circuits that the search never sees
 * @param asGiven whether circuits are mapped without being optimized first
 */
public record Settings(
    long seed,
    boolean planner,
    int islands,
    int generations,
    int repairs,
    double areaWeight,
    double acceptReward,
    double acceptDelay,
    int window,
    double heldOut,
    boolean asGiven) {
  public static final Settings DEFAULT =
      new Settings(1, true, 2, 3, 2, 0.5, -0.1, 0.8, 5, 0.25, false);

  public Settings {
    require(islands >= 1 && islands <= 1000, "the islands must number from 1 to 1000");
    require(generations >= 1, "there must be at least one generation");
    require(repairs >= 0, "the repairs cannot be negative");
    require(areaWeight >= 0 && areaWeight <= 1, "the area weight must be from 0 to 1");
    require(Double.isFinite(acceptReward), "the reward to accept must be a number");
    require(acceptDelay > 0 && acceptDelay <= 1, "the delay share must be above 0, and at most 1");
    require(window >= 1, "the window must be at least 1");
    require(heldOut >= 0 && heldOut < 1, "the share held out must be at least 0, and below 1");
  }

  /** The rule of the paper's section 3.3, for candidates that compiled and are equivalent. */
  public boolean accepts(Score score, double bestDelayGain) {
    return score.passed()
        && (score.reward() >= acceptReward || score.delayGain() >= acceptDelay * bestDelayGain);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }
}
