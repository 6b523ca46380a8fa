package dev.gatesmith.agents.mapping.propose;

import static dev.gatesmith.agents.mapping.propose.ScoreText.format;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.plan.Iteration;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.plan.Signals;
import dev.gatesmith.agents.mapping.plan.Strategy;
import dev.gatesmith.agents.mapping.population.Individual;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.mapper.cell.DelayTarget;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the prompts. Their fixed parts are the text resources of this package. */
public final class Prompts {
  private static final List<String> TYPES =
      List.of(
          "MatchPhase",
          "MatchPhaseExact",
          "MatchDropPhase",
          "NodeState",
          "Candidates",
          "ExactCandidates",
          "Plans");

  private static final List<String> CUT_TYPES = List.of("RankCut", "Cut", "MatchedCut");

  private final Settings settings;
  private final ScoreText scores;
  private final String background;

  /**
   * Fills in what stays the same throughout a run.
   *
   * @param target that of every circuit's cover
   * @param facts what {@link Facts} says, or nothing
   */
  public Prompts(
      Settings settings, Program start, Score baseline, DelayTarget target, String facts) {
    this.settings = settings;
    boolean underLoad = settings.scoring().underLoad();
    scores = new ScoreText(baseline, underLoad);
    boolean ranksCuts = settings.operators().contains(Operator.RANK_CUT);
    String interfaces =
        Stream.concat(TYPES.stream(), ranksCuts ? CUT_TYPES.stream() : Stream.empty())
            .map(type -> Program.shippedSource(type).replaceFirst("package .*", "").strip())
            .collect(Collectors.joining("\n\n"));
    background =
        resource("background.txt")
            .replace(
                "{{target}}",
                resource(target.equals(DelayTarget.NONE) ? "no-target.txt" : "delay-target.txt"))
            .replace("{{measuring}}", resource(underLoad ? "under-load.txt" : "fixed-delays.txt"))
            .replace(
                "{{relaxation}}",
                target.relaxation() > 0 ? format(", plus %.0f%%,", 100 * target.relaxation()) : "")
            .replace("{{operators}}", settings.operators().toString())
            .replace("{{areaFlowRounds}}", Integer.toString(start.areaFlowRounds()))
            .replace("{{exactAreaRounds}}", Integer.toString(start.exactAreaRounds()))
            .replace("{{areaWeight}}", format("%.2f", settings.areaWeight()))
            .replace("{{delayWeight}}", format("%.2f", 1 - settings.areaWeight()))
            .replace("{{delayPrice}}", format("%.2f", settings.delayPrice()))
            .replace("{{timePrice}}", format("%.2f", 100 * settings.scoring().timePrice()))
            .replace(
                "{{fitness}}",
                underLoad
                    ? "the mean of the circuits' overall gains, each capped at their upper quartile"
                    : "the expected least overall gain of three circuits drawn at random")
            .replace("{{facts}}", facts)
            .replace("{{interfaces}}", interfaces);
  }

  Prompt planner(List<Iteration> history, Signals signals, Program current, Score score) {
    var text = new StringBuilder("# The current operators\n\n" + scores.inFull(score) + "\n\n");
    for (Operator operator : settings.operators()) {
      text.append(fenced(current.source(operator)));
    }
    text.append("# The latest iterations\n\n").append(history.isEmpty() ? "None yet.\n" : "");
    for (Iteration past :
        history.subList(Math.max(0, history.size() - settings.window()), history.size())) {
      text.append(
          format(
              "%d. %s, %s: %s\n   Carried out as: %s\n   %s: %s\n",
              past.number(),
              past.plan().operator(),
              past.plan().strategy(),
              past.plan().change(),
              past.change(),
              past.accepted() ? "Accepted" : "Rejected",
              scores.gains(past.score())));
      for (Iteration.Attempt other : past.notChosen()) {
        text.append(
            format("   Also tried: %s (%s)\n", other.change(), ScoreText.inBrief(other.score())));
      }
    }
    history.stream()
        .filter(past -> past.score().passed() && past.score().fitness() > score.fitness())
        .max(Comparator.comparingDouble(past -> past.score().fitness()))
        .ifPresent(best -> text.append(remindOf(best)));
    text.append(
        format(
            """

            # Signals

            Objective hint: %s
            Diversity pressure: %s
            Delay stagnation: %s
            Operator usage: %s

            Plan iteration %d. "operator" must be one of %s, and "strategy" one of %s.
            """,
            signals.objectiveHint(),
            signals.diversityPressure() ? "HIGH" : "LOW",
            signals.delayStagnation() ? "yes" : "no",
            signals.usage(),
            history.size() + 1,
            signals.allowedOperators(),
            signals.allowedStrategies()));
    String stagnation =
        settings.weighted()
            ? "the delay lost against the start outweighs the area saved"
            : "delay is worse than at the start";
    return new Prompt(
        background + "\n" + resource("planner.txt").replace("{{stagnation}}", stagnation),
        text.toString());
  }

  /** The plan goes in the system prompt, as in the paper. */
  Prompt evolver(CandidateGenerator.Assignment assignment, String source) {
    Plan plan = assignment.plan();
    var text = new StringBuilder("# The other operators, which stay as they are\n\n");
    for (Operator other : settings.operators()) {
      text.append(
          other == plan.operator() ? "" : fenced(assignment.parent().program().source(other)));
    }
    if (!assignment.tried().isEmpty()) {
      text.append("# Tried already in this iteration\n\n");
      for (Individual individual : assignment.tried()) {
        text.append(
            format(
                "%s, from %s: %s\n   %s\n",
                individual.id(),
                individual.candidate().parent(),
                individual.candidate().change(),
                scores.gains(individual.score())));
      }
      text.append('\n');
    }
    text.append(
        format(
            "# The operator to change: %s of candidate %s\n\n%s\n\n%sWrite candidate %s. %s\n",
            plan.operator(),
            assignment.parent().id(),
            scores.inFull(assignment.parent().score()),
            fenced(source),
            assignment.id(),
            islandHint(assignment.id())));
    return new Prompt(
        background + "\n" + resource("evolver.txt") + planInstructions(plan), text.toString());
  }

  private String remindOf(Iteration best) {
    return format(
        "\nIteration %d did better than the current operators, and half the islands start from the"
            + " best so far: %s\n   %s\n",
        best.number(), best.change(), scores.gains(best.score()));
  }

  static Prompt withFeedback(Prompt prompt, String feedback) {
    return new Prompt(prompt.system(), prompt.user() + "\n" + feedback + "\n");
  }

  /**
   * Varies the prompt by island, since islands with the same parent would often get the same reply.
   */
  private static String islandHint(String id) {
    return Integer.parseInt(id.substring(id.lastIndexOf('.') + 1)) % 2 == 1
        ? "Make the most direct change that has not been tried."
        : "Another island makes the most direct change, so try a bolder or a different one.";
  }

  private static String planInstructions(Plan plan) {
    if (plan.strategy() == Strategy.NONE) {
      return "";
    }
    return format(
        """

        Follow this plan. If the code does so already, refine it in the plan's direction.

        Operator: %s
        Strategy: %s
        Region: %s
        Change: %s
        Expected gain: area %+.2f%%, delay %+.2f%%
        Constraints: %s
        """,
        plan.operator(),
        plan.strategy(),
        plan.region(),
        plan.change(),
        100 * plan.expectedAreaGain(),
        100 * plan.expectedDelayGain(),
        plan.constraints());
  }

  private static String fenced(String source) {
    return "```java\n" + source + "```\n\n";
  }

  private static String resource(String name) {
    try (InputStream in = Prompts.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
