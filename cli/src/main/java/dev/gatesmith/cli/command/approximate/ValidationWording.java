package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ErrorMetric;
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
            text(validation.heldOut()),
            validation.heldOutCount(),
            text(validation.searched()),
            validation.searchedCount());
  }

  private static String text(Map<ErrorMetric, BigDecimal> means) {
    var text = new StringJoiner(", ");
    means.forEach(
        (metric, mean) -> text.add(Wording.word(metric) + " " + FigureWording.value(metric, mean)));
    return text.toString();
  }

  static JsonObject json(Validation validation) {
    return new JsonObject()
        .put("held_out", json(validation.heldOutCount(), validation.heldOut()))
        .put("searched", json(validation.searchedCount(), validation.searched()));
  }

  private static JsonObject json(long count, Map<ErrorMetric, BigDecimal> means) {
    JsonObject json = new JsonObject().put("vectors", count);
    means.forEach(
        (metric, mean) -> json.put(Wording.word(metric), FigureWording.json(metric, mean)));
    return json;
  }
}
