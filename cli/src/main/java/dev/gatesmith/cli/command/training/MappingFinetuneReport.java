package dev.gatesmith.cli.command.training;

import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.page.Table;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import dev.gatesmith.data.finetune.MappingFinetuneJob;
import dev.gatesmith.data.finetune.MappingTrial;
import dev.gatesmith.data.training.JobFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What {@code finetune} says of a transformer fitted to a library or to LUTs. */
final class MappingFinetuneReport {
  private static final List<String> HEADINGS = List.of("held out", "before", "after", "change");

  private MappingFinetuneReport() {}

  static Report of(
      MappingFinetuneJob.Result result, boolean isLuts, Path output, JobFolder folder) {
    MappingTrial.Result trial = result.trial();
    int steps = FinetuneReport.steps(result.validations());
    String verdict =
        FinetuneReport.verdict(result.interrupted(), trial.isBetter(), trial.ratio() < 1);
    var report =
        new Report(output + ": " + verdict)
            .field("output", output.toString())
            .field("improved", trial.isBetter())
            .field("p_value", trial.pValue())
            .field("examples", result.examples())
            .field("steps", steps)
            .field("area_ratio", trial.ratio())
            .field("pairs", trial.pairs().size())
            .field("seconds_per_run", trial.seconds())
            .field(
                "held_out", trial.byDesign().stream().map(MappingFinetuneReport::asJson).toList())
            .field("metrics", folder.metricsFile().toString())
            .field("interrupted", result.interrupted());
    if (result.interrupted()) {
      return report;
    }
    String pairs = Wording.count(trial.pairs().size(), "pair", "pairs") + " of runs";
    String each =
        trial.seconds() > 0 ? Wording.tenths(trial.seconds()) + " s" : "equal counted work";
    report
        .detail(
            "trained",
            Wording.count(steps, "step", "steps") + " on " + result.examples() + " windows")
        .detail("metrics", folder.metricsFile().toString())
        .detail("test", FinetuneReport.test(trial.pValue(), pairs));
    String caption = "whole designs, as geometric means of runs of " + each;
    List<List<String>> rows = trial.byDesign().stream().map(MappingFinetuneReport::row).toList();
    int width = rows.stream().mapToInt(row -> row.get(0).length()).reduce(8, Math::max);
    String format = "%-" + width + "s  %10s  %10s  %8s";
    report.textOnlyDetail(isLuts ? "LUTs" : "area", caption);
    report.textOnlyDetail("", format.formatted(HEADINGS.toArray()));
    rows.forEach(row -> report.textOnlyDetail("", format.formatted(row.toArray())));
    report.figures(
        List.of(new Table((isLuts ? "LUTs of " : "Area of ") + caption, HEADINGS, rows)));
    if (!result.designsHeldOut()) {
      report.notes(
          List.of(
              "no design could be held out, so the models were compared on the design that was learnt from"));
    }
    if (trial.pairs().size() < MappingTrial.LEAST_PAIRS) {
      report.notes(
          List.of(
              "the time sufficed for %s, and the test needs %s; give more --time or smaller designs"
                  .formatted(pairs, MappingTrial.LEAST_PAIRS)));
    }
    return report;
  }

  private static List<String> row(MappingTrial.Pair pair) {
    double change = pair.before() > 0 ? pair.after() / pair.before() - 1 : 0;
    return List.of(
        pair.design(),
        Wording.tenths(pair.before()),
        Wording.tenths(pair.after()),
        String.format(Locale.ROOT, "%+.2f %%", 100 * change));
  }

  private static JsonObject asJson(MappingTrial.Pair pair) {
    return new JsonObject()
        .put("name", pair.design())
        .put("area_before", pair.before())
        .put("area", pair.after());
  }
}
