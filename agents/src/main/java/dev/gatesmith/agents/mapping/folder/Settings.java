package dev.gatesmith.agents.mapping.folder;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.evaluate.Scoring;
import dev.gatesmith.agents.mapping.plan.Iteration;
import dev.gatesmith.agents.mapping.plan.Signals;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.List;
import java.util.Objects;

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
 * @param operators those that evolve
 * @param weighted whether the planner's signals and the rule for keeping a round follow the area
 *     weight. They do not in runs of format 1
 * @param facts whether prompts may give rounded facts about the library and the circuits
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
    boolean asGiven,
    Scoring scoring,
    List<Operator> operators,
    boolean weighted,
    boolean facts) {
  public static final Settings DEFAULT =
      new Settings(
          1,
          true,
          2,
          3,
          2,
          0.5,
          -0.1,
          0.8,
          5,
          0.25,
          false,
          Scoring.DEFAULT,
          List.of(Operator.values()),
          true,
          true);

  /** Stands for an area weight of 0, at which no area pays for any delay. */
  private static final double MAX_DELAY_PRICE = 1e6;

  public Settings {
    require(islands >= 1 && islands <= 1000, "the islands must number from 1 to 1000");
    require(generations >= 1, "there must be at least one generation");
    require(repairs >= 0, "the repairs cannot be negative");
    require(areaWeight >= 0 && areaWeight <= 1, "the area weight must be from 0 to 1");
    require(Double.isFinite(acceptReward), "the reward to accept must be a number");
    require(acceptDelay > 0 && acceptDelay <= 1, "the delay share must be above 0, and at most 1");
    require(window >= 1, "the window must be at least 1");
    require(heldOut >= 0 && heldOut < 1, "the share held out must be at least 0, and below 1");
    require(
        !operators.isEmpty() && operators.stream().allMatch(Objects::nonNull),
        "the operators that evolve must be named");
  }

  /** The percent of area that a late round must save for each percent of delay, to be kept. */
  public double delayPrice() {
    return weighted ? Math.min(MAX_DELAY_PRICE, (1 - areaWeight) / Math.abs(areaWeight)) : 1;
  }

  public Signals signals(List<Iteration> history) {
    return weighted
        ? Signals.weighted(history, window, operators, areaWeight)
        : Signals.of(history, window, operators);
  }

  public Settings withoutFacts() {
    return new Settings(
        seed,
        planner,
        islands,
        generations,
        repairs,
        areaWeight,
        acceptReward,
        acceptDelay,
        window,
        heldOut,
        asGiven,
        scoring,
        operators,
        weighted,
        false);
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
