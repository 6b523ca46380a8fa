package dev.gatesmith.cli.command.evolution;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.evolve.EvolutionListener;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.folder.Manifest;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.folder.StopCause;
import dev.gatesmith.agents.mapping.folder.Summary;
import dev.gatesmith.agents.mapping.plan.Iteration;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Wording;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What {@code evolve} prints: a line for each candidate and iteration, and the summary. */
final class EvolutionReport implements EvolutionListener {
  private static final String NO_LLM = "no LLM took part: rules planned, and a mutator edited";

  private final Reporter reporter;
  private final Set<String> warnings = new LinkedHashSet<>();

  EvolutionReport(Reporter reporter) {
    this.reporter = reporter;
  }

  void begin(Manifest manifest, boolean isReplay) {
    remark(
        "evolving from %s on %s, with %d held out; %s"
            .formatted(
                manifest.from(),
                Wording.count(manifest.training().size(), "circuit", "circuits"),
                manifest.heldOut().size(),
                author(manifest, isReplay)));
    if (manifest.settings().facts() && !manifest.model().isEmpty() && !isReplay) {
      remark(
          "prompts give rounded facts about the library and circuits; --no-facts keeps them out");
    }
  }

  @Override
  public void candidate(int iteration, Plan plan, Candidate candidate) {
    Score score = candidate.score();
    String verdict = score.passed() ? "valid" : score.verdict() + ": " + firstLine(score.reason());
    remark(
        line(
            "  " + candidate.id(),
            plan,
            score,
            verdict + (candidate.repeat() ? " (a repeat)" : "")));
  }

  @Override
  public void iteration(Iteration iteration, Score best) {
    String verdict =
        (iteration.accepted() ? "accepted " : "rejected ")
            + iteration.candidate()
            + ", best "
            + percent(best.overallGain());
    remark(line("iteration " + iteration.number(), iteration.plan(), iteration.score(), verdict));
  }

  @Override
  public void retrying(String failure, double waitSeconds) {
    remark(failure + "; trying again in " + Math.round(waitSeconds) + " s");
  }

  /** Shown at once, since a run can take hours, and again with the summary. */
  @Override
  public synchronized void warning(String text) {
    if (warnings.add(text)) {
      remark(text);
    }
  }

  /** Not a note, because notes go into the JSON and the page, which may be stored. */
  @Override
  public void commandFailed(String standardError) {
    reporter.terminal().remark("--llm-command said: " + standardError);
  }

  synchronized Report summary(Path folder, Manifest manifest, Summary summary, boolean isReplay) {
    int candidates = summary.verdicts().values().stream().mapToInt(count -> count).sum();
    Summary.Tokens tokens = summary.tokens();
    var report =
        new Report(folder + ": " + headline(summary))
            .detail("author", author(manifest, isReplay))
            .detail(
                "search",
                "%s, %s %s"
                    .formatted(
                        Wording.count(summary.iterations(), "iteration", "iterations"),
                        Wording.count(candidates, "candidate", "candidates"),
                        summary.verdicts().toString().replace('{', '(').replace('}', ')')))
            .detail("scoring", scoring(manifest.settings()))
            .detail("stopped", summary.stopReason())
            .detail("training", gains(summary.training()))
            .field("output", folder.toString())
            .field("llm", !manifest.model().isEmpty())
            .field("model", manifest.model())
            .field("replay", isReplay)
            .field("under_load", manifest.settings().scoring().underLoad())
            .field("objective", manifest.settings().scoring().objective().toString())
            .field("stop", summary.stop().toString())
            .field("iterations", summary.iterations())
            .field("candidates", candidates)
            .field("verdicts", summary.verdicts())
            .field("best", summary.best())
            .field("training", json(summary.training()))
            .field("input_tokens", tokens.input())
            .field("output_tokens", tokens.output())
            .field("tokens_estimated", tokens.estimated());
    addHeldOut(report, summary);
    report.notes(List.copyOf(warnings));
    addLostCandidates(report, summary);
    if (!manifest.model().isEmpty()) {
      String note = tokens.estimated() ? ", in part or whole estimated from the text's length" : "";
      report.detail("tokens", tokens.input() + " in, " + tokens.output() + " out" + note);
    }
    if (summary.promptsChanged() > 0) {
      report.notes(
          List.of(
              summary.promptsChanged()
                  + " prompts were not the recorded ones: the inputs or the version differ"));
    }
    if (summary.stop() == StopCause.MODEL_FAILED) {
      report.notes(List.of(summary.stopReason() + "; go on with --resume"));
      report.endingIn(Status.BAD_INPUT);
    }
    return report;
  }

  private static void addLostCandidates(Report report, Summary summary) {
    int cutOff = summary.verdicts().getOrDefault(Verdict.CUT_OFF.toString(), 0);
    if (cutOff > 0) {
      report.notes(
          List.of(
              Wording.count(cutOff, "candidate was", "candidates were")
                  + " cut off; --max-reply-tokens sets a server's limit"));
    }
    if (!summary.verdicts().isEmpty()
        && !summary.verdicts().containsKey(Verdict.VALID.toString())) {
      report.notes(
          List.of("no candidate was valid; each one's JSON file under iterations says why"));
    }
    for (Summary.Disqualified failed : summary.disqualified()) {
      report.notes(
          List.of(
              "candidate %s is fitter but is not used, since it fails on the held-out circuits (%s: %s)"
                  .formatted(failed.candidate(), failed.verdict(), firstLine(failed.reason()))));
    }
  }

  private static void addHeldOut(Report report, Summary summary) {
    Summary.HeldOutScores scores = summary.heldOut();
    if (scores == null) {
      report.detail("held out", "no circuit, so the gain may not carry over to others");
      return;
    }
    report.detail("held out", gains(scores.best())).field("held_out", json(scores.best()));
    if (scores.best().overallGain() <= 0 && !summary.best().equals(Candidate.START)) {
      report.notes(List.of("the best operators do not beat the start on the held-out circuits"));
    }
  }

  private static String headline(Summary summary) {
    if (!summary.best().equals(Candidate.START)) {
      return "the best operators are candidate " + summary.best();
    }
    return summary.disqualified().isEmpty()
        ? "no candidate beat the starting operators"
        : "the fittest candidates fail on the held-out circuits, so the starting operators stay";
  }

  private static String author(Manifest manifest, boolean isReplay) {
    return manifest.model().isEmpty()
        ? NO_LLM
        : (isReplay ? "recorded replies of " : "replies of ") + manifest.model();
  }

  private static String scoring(Settings settings) {
    return String.format(
        Locale.ROOT,
        "%s, for the %s objective, with an area weight of %.2f",
        settings.scoring().underLoad()
            ? "under load after buffering and sizing"
            : "with fixed delays",
        settings.scoring().objective(),
        settings.areaWeight());
  }

  private static String gains(Score score) {
    return "saves %s area, %s delay, %s overall on %s, each proved%s"
        .formatted(
            percent(score.areaGain()),
            percent(score.delayGain()),
            percent(score.overallGain()),
            Wording.count(score.circuits().size(), "circuit", "circuits"),
            score.profile().work() == 0
                ? ""
                : String.format(
                    Locale.ROOT, ", in about %.2f times the time", score.profile().slowdown()));
  }

  private static JsonObject json(Score score) {
    return new JsonObject()
        .put("verdict", score.verdict().toString())
        .put("circuits", score.circuits().stream().map(Score.Measure::circuit).toList())
        .put("area_gain", score.areaGain())
        .put("delay_gain", score.delayGain())
        .put("overall_gain", score.overallGain())
        .put("slowdown", score.profile().slowdown());
  }

  private static String line(String label, Plan plan, Score score, String verdict) {
    String gains =
        score.passed()
            ? "area "
                + percent(score.areaGain())
                + "  delay "
                + percent(score.delayGain())
                + String.format(Locale.ROOT, "  time %.2f", score.profile().slowdown())
            : "";
    return String.format(
        Locale.ROOT,
        "%-13s %-15s %-9s  %-36s  reward %+.4f  %s",
        label,
        plan.operator(),
        plan.strategy(),
        gains,
        score.reward(),
        verdict);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%+.2f%%", 100 * share);
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }

  private void remark(String line) {
    if (!reporter.quiet()) {
      reporter.terminal().remark(line);
    }
  }
}
