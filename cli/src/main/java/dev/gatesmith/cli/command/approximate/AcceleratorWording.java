package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.AcceleratorResult;
import dev.gatesmith.api.AcceleratorResult.QualityFigure;
import dev.gatesmith.api.ErrorFigure;
import dev.gatesmith.api.QualityMetric;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;

/** PSNR, SSIM and an accelerator's components, in words and in JSON. */
final class AcceleratorWording {
  /** The text lists this many operators. The JSON and the page have all. */
  private static final int MOST_LISTED = 20;

  private AcceleratorWording() {}

  /** Rounded down, so that a figure is never overstated. */
  static String value(QualityMetric metric, double value) {
    String number =
        Double.isFinite(value) ? FigureWording.atLeast(BigDecimal.valueOf(value)) : "infinite";
    return number + (metric == QualityMetric.PSNR && Double.isFinite(value) ? " dB" : "");
  }

  /** JSON has no infinity, so the PSNR of an exact circuit is null. */
  static Optional<Double> json(double value) {
    return Optional.of(value).filter(Double::isFinite);
  }

  static JsonObject json(QualityFigure figure) {
    return new JsonObject()
        .put("bound", figure.bound())
        .put("value", json(figure.value()))
        .put("low", json(figure.low()))
        .put("certainty", Wording.word(figure.certainty()))
        .put("method", figure.method());
  }

  static String guarantee(QualityMetric metric, QualityFigure figure, double confidence) {
    String bound = " (bound " + FigureWording.atMost(BigDecimal.valueOf(figure.bound())) + "), ";
    String certainty = Wording.word(figure.certainty());
    String method = FigureWording.method(figure.method());
    if (figure.certainty().compareTo(ErrorFigure.Certainty.CERTIFIED) < 0) {
      return value(metric, figure.value()) + bound + certainty + " " + method;
    }
    return "%s on unseen vectors%s%s at least %s at %s confidence %s"
        .formatted(
            value(metric, figure.value()),
            bound,
            certainty,
            value(metric, figure.low()),
            FigureWording.percent(confidence),
            method);
  }

  static void addOperators(AcceleratorResult result, Map<String, Object> fields) {
    fields.put(
        "operators",
        result.operators().stream()
            .map(
                operator ->
                    new JsonObject()
                        .put("name", operator.name())
                        .put("kind", operator.kind())
                        .put("component", operator.component())
                        .put("wmed", operator.wmed()))
            .toList());
  }

  static void describeOperators(AcceleratorResult result, Report report) {
    String label = "operators";
    for (AcceleratorResult.Operator each :
        result.operators().stream().limit(MOST_LISTED).toList()) {
      report.textOnlyDetail(label, each.name() + " (" + each.kind() + "): " + each.component());
      label = "";
    }
    if (result.operators().size() > MOST_LISTED) {
      report.textOnlyDetail("", "and " + (result.operators().size() - MOST_LISTED) + " more");
    }
  }

  /** What the search did: how many designs it tried, and how good its forests were. */
  static void describeSearch(AcceleratorResult result, Report report) {
    String forests =
        result
            .fidelity()
            .map(
                fidelity ->
                    "; the forests' fidelity is %s %% for quality and %s %% for cost"
                        .formatted(
                            Math.round(100 * fidelity.quality()),
                            Math.round(100 * fidelity.cost())))
            .orElse("");
    report
        .detail("evaluated", Wording.count(result.evaluations(), "design", "designs") + forests)
        .field("evaluations", result.evaluations())
        .field(
            "fidelity",
            result
                .fidelity()
                .<Object>map(
                    each ->
                        new JsonObject().put("quality", each.quality()).put("cost", each.cost()))
                .orElse(Optional.empty()));
  }
}
