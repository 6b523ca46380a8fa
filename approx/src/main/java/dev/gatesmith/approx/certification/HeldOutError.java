package dev.gatesmith.approx.certification;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.HoldOut;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A circuit's mean errors on each part of a {@link HoldOut}, each for the worst word. */
public record HeldOutError(
    HoldOut split, Map<Metric, BigDecimal> searched, Map<Metric, BigDecimal> heldOut) {

  /** Measures those of the metrics that are means. */
  public static HeldOutError measure(
      ErrorCircuit circuit, HoldOut split, Set<Metric> metrics, Workers workers) {
    return new HeldOutError(
        split,
        means(circuit, split.searched(), metrics, workers),
        means(circuit, split.heldOut(), metrics, workers));
  }

  /** Whether the bounds on means hold on the held-out vectors. */
  static boolean isWithin(
      ErrorCircuit circuit, HoldOut split, Map<Metric, BigDecimal> bounds, Workers workers) {
    return means(circuit, split.heldOut(), bounds.keySet(), workers).entrySet().stream()
        .allMatch(
            mean ->
                mean.getValue().compareTo(Objects.requireNonNull(bounds.get(mean.getKey()))) <= 0);
  }

  private static Map<Metric, BigDecimal> means(
      ErrorCircuit circuit, Vectors vectors, Set<Metric> metrics, Workers workers) {
    Tally tally = Tally.of(circuit, vectors, metrics, workers, Budget.unlimited());
    var means = new EnumMap<Metric, BigDecimal>(Metric.class);
    for (Metric metric : metrics) {
      int words = metric.isNumeric() ? circuit.layout().words().size() : 1;
      for (int word = 0; word < words && !metric.isWorstCase(); word++) {
        means.merge(metric, tally.mean(metric, word), BigDecimal::max);
      }
    }
    return Collections.unmodifiableMap(means);
  }
}
