package dev.gatesmith.approx.problem;

import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * The constraints on a result. A numeric bound holds for each word, and outputs in no word stay
 * exact.
 *
 * @param vectors the distribution of the means; without it, every input is as likely
 * @param maxDepth in levels of gates
 */
public record Requirements(
    Map<Metric, BigDecimal> bounds,
    OutputLayout layout,
    Optional<Vectors> vectors,
    double confidence,
    int maxDepth) {

  public Requirements {
    bounds = Collections.unmodifiableMap(new EnumMap<>(bounds));
  }

  /** A mean of 0 over a user's vectors still leaves the other inputs free. */
  public boolean allowsNoError() {
    return bounds.entrySet().stream()
        .anyMatch(
            bound ->
                bound.getValue().signum() == 0
                    && (vectors.isEmpty() || bound.getKey() == Metric.WCE));
  }

  public int wordsOf(Metric metric) {
    return metric.isNumeric() ? layout.words().size() : 1;
  }
}
