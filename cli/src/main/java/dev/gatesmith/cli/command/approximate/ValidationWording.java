package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.api.QualityMetric;
import dev.gatesmith.api.Validation;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.util.Map;
import java.util.StringJoiner;

/** The errors on the searched and the held-out vectors, in words and in JSON. */
final class ValidationWording {
  private ValidationWording() {}

  static String text(Validation validation) {
    return "%s on %s vectors; %s on the %s searched"
        .formatted(
            text(validation.heldOut(), validation.heldOutQuality()),
            validation.heldOutCount(),
            text(validation.searched(), validation.searchedQuality()),
            validation.searchedCount());
  }

  private static String text(
      Map<ErrorMetric, BigDecimal> means, Map<QualityMetric, Double> quality) {
    var text = new StringJoiner(", ");
    means.forEach(
        (metric, mean) -> text.add(Wording.word(metric) + " " + FigureWording.value(metric, mean)));
    quality.forEach(
        (metric, value) ->
            text.add(Wording.word(metric) + " " + AcceleratorWording.value(metric, value)));
    return text.toString();
  }

  static JsonObject json(Validation validation) {
    return new JsonObject()
        .put(
            "held_out",
            json(validation.heldOutCount(), validation.heldOut(), validation.heldOutQuality()))
        .put(
            "searched",
            json(validation.searchedCount(), validation.searched(), validation.searchedQuality()));
  }

  private static JsonObject json(
      long count, Map<ErrorMetric, BigDecimal> means, Map<QualityMetric, Double> quality) {
    JsonObject json = new JsonObject().put("vectors", count);
    means.forEach(
        (metric, mean) -> json.put(Wording.word(metric), FigureWording.json(metric, mean)));
    quality.forEach(
        (metric, value) -> json.put(Wording.word(metric), AcceleratorWording.json(value)));
    return json;
  }
}
