package dev.gatesmith.cli.command.training;

import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.page.Table;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import dev.gatesmith.data.predictor.Accuracy;
import dev.gatesmith.data.predictor.PieceTrial;
import dev.gatesmith.data.predictor.PredictorJob;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.Validation;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What {@code finetune} says of a predictor: the trial, the accuracy and the features' importances.
 */
final class PredictorReport {
  private static final String NO_DESIGN_HELD_OUT =
      "no design could be held out, so the model was tried on generated datapaths that training never saw";

  private PredictorReport() {}

  static Report of(PredictorPart part, PredictorJob.Result result, Path output, JobFolder folder) {
    List<Validation> rounds = result.validations();
    int steps = FinetuneReport.steps(rounds);
    var report =
        new Report(
                output
                    + ": "
                    + result
                        .outcome()
                        .map(PredictorReport::verdict)
                        .orElse(FinetuneReport.INTERRUPTED))
            .field("output", output.toString())
            .field("part", part.word())
            .field("pieces", result.pieces())
            .field("examples", result.examples())
            .field("steps", steps)
            .field("metrics", folder.metricsFile().toString())
            .field("interrupted", result.outcome().isEmpty())
            .figures(TrainingCharts.of(rounds));
    result
        .outcome()
        .ifPresent(
            outcome -> {
              String learnt =
                  " on %s nodes of %s pieces".formatted(result.examples(), result.pieces());
              report.detail("trained", Wording.count(steps, "step", "steps") + learnt);
              report.detail("metrics", folder.metricsFile().toString());
              addTrial(outcome.trial(), report);
              addAccuracy(outcome.accuracy(), report);
              addImportances(part, outcome.accuracy().importances(), report);
              report.notes(outcome.designsHeldOut() ? List.of() : List.of(NO_DESIGN_HELD_OUT));
            });
    return report;
  }

  private static String verdict(PredictorJob.Outcome outcome) {
    if (outcome.trial().isBetter()) {
      return "the model maps held-out pieces better";
    }
    return outcome.trial().cost() < 1
        ? "written, but its gain on held-out pieces could be chance"
        : "written, but it maps held-out pieces no better";
  }

  private static void addTrial(PieceTrial trial, Report report) {
    report
        .detail(
            "held out",
            String.format(
                Locale.ROOT,
                "%s, with the model over without: area %.3f, delay %.3f, objective %.3f, cuts %.2f",
                Wording.count(trial.pieces(), "piece", "pieces"),
                trial.area(),
                trial.delay(),
                trial.cost(),
                trial.cuts()))
        .detail("test", FinetuneReport.test(trial.pValue(), "the pieces"))
        .field("improved", trial.isBetter())
        .field("p_value", trial.pValue())
        .field(
            "trial",
            new JsonObject()
                .put("pieces", trial.pieces())
                .put("area", trial.area())
                .put("delay", trial.delay())
                .put("objective", trial.cost())
                .put("cuts", trial.cuts()));
  }

  private static void addAccuracy(Accuracy accuracy, Report report) {
    var json = new ArrayList<JsonObject>();
    for (Accuracy.Figure figure : accuracy.figures()) {
      String format =
          switch (figure.measure()) {
            case FIRST -> "its first cut has %.3f of the uses; the heuristic's has %.3f";
            case KEPT -> "its first six have %.3f; the heuristic's have %.3f";
            case RMS_ERROR -> "RMS error %.3f stage delays; fixed delays have %.3f";
          };
      report.detail(
          json.isEmpty() ? "accuracy" : "kept",
          String.format(Locale.ROOT, format, figure.model(), figure.baseline()));
      json.add(
          new JsonObject()
              .put("name", figure.measure().name().toLowerCase(Locale.ROOT))
              .put("model", figure.model())
              .put("baseline", figure.baseline()));
    }
    report.field("accuracy", json);
  }

  private static void addImportances(
      PredictorPart part, Map<String, Double> importances, Report report) {
    String meaning =
        (part == PredictorPart.CUTS ? "accuracy lost" : "error added")
            + " when a feature is shuffled";
    report.textOnlyDetail("importance", meaning);
    var rows = new ArrayList<List<String>>();
    var json = new ArrayList<JsonObject>();
    importances.forEach(
        (feature, amount) -> {
          rows.add(List.of(feature, String.format(Locale.ROOT, "%.3f", amount)));
          report.textOnlyDetail("", String.format(Locale.ROOT, "%-22s %6.3f", feature, amount));
          json.add(
              new JsonObject().put("feature", feature).put("importance", amount.doubleValue()));
        });
    report
        .field("importances", json)
        .figures(
            List.of(new Table("Features: " + meaning, List.of("feature", "importance"), rows)));
  }
}
