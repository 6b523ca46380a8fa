package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.mapping.evaluate.Profile;
import dev.gatesmith.agents.mapping.evaluate.Score;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Scores as the prompts give them. Circuit names may be confidential, and are left out. */
final class ScoreText {
  private final List<Score.Measure> baseline;
  private final boolean underLoad;

  ScoreText(Score baseline, boolean underLoad) {
    this.baseline = baseline.circuits();
    this.underLoad = underLoad;
  }

  String gains(Score score) {
    if (!score.passed()) {
      return format(
          "%s, failure rate %.2f: %s", score.verdict(), score.failureRate(), score.reason());
    }
    return format(
        "Gains against the start (higher is better): area %+.2f%%, delay %+.2f%%, overall %+.2f%%."
            + "%s Fitness %+.2f%%. Area/delay gain by circuit, smallest first: %s",
        100 * score.areaGain(),
        100 * score.delayGain(),
        100 * score.overallGain(),
        score.profile().work() == 0
            ? ""
            : format(" Run time %.2f times the start's.", score.profile().slowdown()),
        100 * score.fitness(),
        byCircuit(score));
  }

  /** The gains, and then what each round did. */
  String inFull(Score score) {
    Profile profile = score.profile();
    if (profile.rounds().isEmpty()) {
      return gains(score);
    }
    var text = new StringBuilder(gains(score));
    text.append(
        """


        Each round's cover, as means over the circuits. Area and delay are relative to round 0.

        | round | operator | area | delay | inverters' share of the area | cells changed | circuits that keep it |
        | --- | --- | --- | --- | --- | --- | --- |""");
    for (int i = 0; i < profile.rounds().size(); i++) {
      Profile.Round round = profile.rounds().get(i);
      text.append(
          format(
              "\n| %d | %s | %.3f | %.3f | %.0f%% | %.0f%% | %d |",
              i,
              round.exact() ? "MatchPhaseExact" : "MatchPhase",
              round.area(),
              round.delay(),
              100 * round.inverters(),
              100 * round.changed(),
              round.kept()));
    }
    if (underLoad) {
      text.append(
          format(
              "\n\nAfter buffering and sizing, the area is %.3f times the kept cover's, and the delay"
                  + " under load is %.3f times that cover's estimate.",
              profile.finalArea(), profile.finalDelay()));
    }
    return text.toString();
  }

  static String inBrief(Score score) {
    return score.passed()
        ? format("fitness %+.2f%%", 100 * score.fitness())
        : score.verdict().toString();
  }

  static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  private String byCircuit(Score score) {
    var gains = new StringJoiner(" ");
    for (int i = 0; i < baseline.size(); i++) {
      Score alone = Score.of(score.circuits().subList(i, i + 1), baseline.subList(i, i + 1), 0);
      gains.add(format("%+.1f/%+.1f", 100 * alone.areaGain(), 100 * alone.delayGain()));
    }
    return gains.toString();
  }
}
