package dev.gatesmith.cli.command.evolution;

import dev.gatesmith.agents.mapping.evaluate.Scoring;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.cli.flags.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of an evolution's search. The paper's are the defaults. */
final class EvolutionFlags {
  @Option(names = "--no-planner", description = "Make no plans; the operators take turns.")
  boolean noPlanner;

  @Option(
      names = "--islands",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Populations, bred side by side (default: 2).")
  int islands = Settings.DEFAULT.islands();

  @Option(
      names = "--generations",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Candidates on each island in an iteration (default: 3).")
  int generations = Settings.DEFAULT.generations();

  @Option(
      names = "--repairs",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Tries to mend a failed edit or an invalid plan (default: 2).")
  int repairs = Settings.DEFAULT.repairs();

  @Option(
      names = "--area-weight",
      paramLabel = "X",
      description =
          "Area's share of the overall gain; the rest is delay's (default: by the objective; without one, 0.33 under load and else 0.5).")
  @Nullable Double areaWeight;

  @Option(
      names = "--accept-reward",
      paramLabel = "X",
      description = "Accept a candidate with at least this reward (default: -0.1).")
  double acceptReward = Settings.DEFAULT.acceptReward();

  @Option(
      names = "--accept-delay",
      paramLabel = "X",
      converter = Values.Rate.class,
      description = "Or with this share of the best delay gain (default: 0.8).")
  double acceptDelay = Settings.DEFAULT.acceptDelay();

  @Option(
      names = "--window",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "The iterations that the planner looks back on (default: 5).")
  int window = Settings.DEFAULT.window();

  @Option(
      names = "--held-out",
      paramLabel = "X",
      description = "The share of circuits kept for the final trial (default: 0.25).")
  double heldOut = Settings.DEFAULT.heldOut();

  @Option(names = "--as-given", description = "Do not optimize the circuits before mapping them.")
  boolean asGiven;

  @Option(
      names = "--no-facts",
      description = "Keep the rounded facts about the library and circuits out of the prompts.")
  boolean noFacts;

  Settings settings(long seed, Scoring scoring) {
    return new Settings(
        seed,
        !noPlanner,
        islands,
        generations,
        repairs,
        Objects.requireNonNullElse(areaWeight, scoring.objective().areaWeight(scoring.underLoad())),
        acceptReward,
        acceptDelay,
        window,
        heldOut,
        asGiven,
        scoring,
        Settings.DEFAULT.operators(),
        Settings.DEFAULT.weighted(),
        !noFacts);
  }
}
