package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ErrorFigure;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Optional;

/** Error figures in words and in JSON. */
final class FigureWording {
  private static final int DIGITS = 6;

  /** Whole numbers are written out up to this many digits, which covers 256 bits. */
  private static final int MOST_PLAIN_DIGITS = 78;

  private FigureWording() {}

  /** Rounded to a few digits, unless it is a whole number that is known as such. */
  private static String number(BigDecimal value) {
    return rounded(value, RoundingMode.HALF_EVEN);
  }

  /** An upper limit, which rounding must not lower. */
  static String atMost(BigDecimal value) {
    return rounded(value, RoundingMode.CEILING);
  }

  static String atLeast(BigDecimal value) {
    return rounded(value, RoundingMode.FLOOR);
  }

  /** A worst-case distance in full, and anything else rounded. */
  static String value(ErrorMetric metric, BigDecimal value) {
    return metric == ErrorMetric.WCE && value.precision() <= MOST_PLAIN_DIGITS
        ? value.toBigInteger().toString()
        : number(value);
  }

  static String percent(double confidence) {
    return BigDecimal.valueOf(confidence).movePointRight(2).stripTrailingZeros().toPlainString()
        + " %";
  }

  /** How a figure came about, after its certainty. */
  static String method(ErrorFigure figure) {
    return method(figure.method());
  }

  static String method(String method) {
    return switch (method) {
      case "enumeration" -> "on every input";
      case "vectors" -> "on the given vectors";
      case "bdd" -> "by BDD";
      case "equivalence" -> "by equivalence";
      case "sat" -> "by SAT";
      case "construction" -> "by construction";
      case "binomial" -> "by the exact binomial test";
      case "betting" -> "by a distribution-free betting bound";
      case "student" -> "by a t-test, which is no guarantee";
      default -> "from a sample";
    };
  }

  /** A worst case is an integer of any size; the rest are doubles where they fit one. */
  static Number json(ErrorMetric metric, BigDecimal value) {
    if (metric == ErrorMetric.WCE) {
      return value.toBigInteger();
    }
    double near = value.doubleValue();
    if (Double.isFinite(near) && (near != 0 || value.signum() == 0)) {
      return near;
    }
    return value.round(MathContext.DECIMAL64);
  }

  /** The value for a metric's own key: none for a worst case that was only sampled. */
  static Optional<Number> knownValue(ErrorMetric metric, ErrorFigure figure) {
    return isOnlySeen(figure) ? Optional.empty() : Optional.of(json(metric, figure.value()));
  }

  static boolean isOnlySeen(ErrorFigure figure) {
    return figure.method().equals("unsettled");
  }

  static JsonObject json(ErrorMetric metric, ErrorFigure figure) {
    var json =
        new JsonObject()
            .put("value", knownValue(metric, figure))
            .put("low", json(metric, figure.low()))
            .put("high", json(metric, figure.high()))
            .put("certainty", Wording.word(figure.certainty()))
            .put("method", figure.method())
            .put("asymptotic", figure.isAsymptotic());
    figure.example().ifPresent(example -> json.put("example", json(example)));
    return json;
  }

  private static JsonObject json(ErrorFigure.Example example) {
    var bits = new LinkedHashMap<String, Integer>();
    example.inputs().forEach((name, value) -> bits.put(name, value ? 1 : 0));
    return new JsonObject()
        .put("inputs", bits)
        .put("exact", example.exact())
        .put("approximate", example.approximate());
  }

  private static String rounded(BigDecimal value, RoundingMode mode) {
    BigDecimal near = value.round(new MathContext(DIGITS, mode)).stripTrailingZeros();
    int magnitude = near.precision() - near.scale();
    return magnitude > -DIGITS && magnitude <= DIGITS
        ? near.toPlainString()
        : near.toString().toLowerCase(Locale.ROOT);
  }
}
