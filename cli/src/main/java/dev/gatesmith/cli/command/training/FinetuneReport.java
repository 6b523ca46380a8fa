package dev.gatesmith.cli.command.training;

import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.page.Table;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import dev.gatesmith.data.finetune.FinetuneJob;
import dev.gatesmith.data.finetune.Trial;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.Validation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code finetune} says: the verdict, and a table of before and after. */
final class FinetuneReport {
  static final String INTERRUPTED = "not written: the job was interrupted, and --resume goes on";

  private static final String NO_DESIGN_HELD_OUT =
      "no design could be held out, so the models were compared on windows of the training designs whose functions training never saw";
  private static final List<String> HEADINGS =
      List.of("held out", "windows", "source", "before", "after", "change");

  private FinetuneReport() {}

  static Report of(FinetuneJob.Result result, Path output, JobFolder folder) {
    Trial total = result.total();
    int steps = steps(result.validations());
    var report =
        new Report(
                output
                    + ": "
                    + verdict(
                        result.interrupted(),
                        total.isBetter(),
                        total.gatesAfter() < total.gatesBefore()))
            .field("output", output.toString())
            .field("improved", total.isBetter())
            .field("p_value", total.pValue())
            .field("examples", result.examples())
            .field("steps", steps)
            .field("gates_before", total.gatesBefore())
            .field("gates", total.gatesAfter())
            .field("held_out", result.trials().stream().map(FinetuneReport::asJson).toList())
            .field("metrics", folder.metricsFile().toString())
            .field("interrupted", result.interrupted())
            .figures(TrainingCharts.of(result.validations()));
    if (result.interrupted()) {
      return report;
    }
    String learnt = Wording.count(steps, "step", "steps") + " on " + result.examples() + " windows";
    report.detail("trained", learnt).detail("metrics", folder.metricsFile().toString());
    report.detail("test", test(total.pValue(), "the windows"));
    addTable(report, result);
    return report.notes(result.designsHeldOut() ? List.of() : List.of(NO_DESIGN_HELD_OUT));
  }

  static int steps(List<Validation> rounds) {
    return rounds.isEmpty() ? 0 : rounds.get(rounds.size() - 1).step();
  }

  static String test(double pValue, String pairs) {
    return String.format(
        Locale.ROOT,
        "p = %.3f, paired over %s; better needs at most %.2f",
        pValue,
        pairs,
        Trial.SIGNIFICANCE);
  }

  static String verdict(boolean interrupted, boolean isBetter, boolean hasGained) {
    if (interrupted) {
      return INTERRUPTED;
    }
    if (isBetter) {
      return "the fine-tuned model is better, and was kept";
    }
    return hasGained
        ? "the fine-tuned model's gain could be chance, so this is the model that it started from"
        : "the fine-tuned model is no better, so this is the model that it started from";
  }

  private static void addTable(Report report, FinetuneJob.Result result) {
    var rows = new ArrayList<>(result.trials().stream().map(FinetuneReport::row).toList());
    if (rows.size() > 1) {
      rows.add(row(result.total()));
    }
    int width = result.trials().stream().mapToInt(t -> t.name().length()).reduce(8, Math::max);
    String format = "%-" + width + "s  %7s  %7s  %7s  %7s  %8s";
    String sums = "summed over windows, at " + Trial.PLAYOUTS + " playouts";
    report.textOnlyDetail("gates", sums).textOnlyDetail("", format.formatted(HEADINGS.toArray()));
    rows.forEach(row -> report.textOnlyDetail("", format.formatted(row.toArray())));
    report.figures(List.of(new Table("Gates, " + sums, HEADINGS, rows)));
  }

  private static List<String> row(Trial trial) {
    long change = trial.gatesAfter() - trial.gatesBefore();
    return List.of(
        trial.name(),
        String.valueOf(trial.windows()),
        String.valueOf(trial.sourceGates()),
        String.valueOf(trial.gatesBefore()),
        String.valueOf(trial.gatesAfter()),
        String.format(Locale.ROOT, "%+.2f %%", 100.0 * change / Math.max(1, trial.gatesBefore())));
  }

  private static JsonObject asJson(Trial trial) {
    return new JsonObject()
        .put("name", trial.name())
        .put("windows", trial.windows())
        .put("source_gates", trial.sourceGates())
        .put("gates_before", trial.gatesBefore())
        .put("gates", trial.gatesAfter());
  }
}
