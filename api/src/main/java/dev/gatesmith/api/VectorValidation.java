package dev.gatesmith.api;

import dev.gatesmith.approx.certification.HeldOutError;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.HoldOut;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits a user's vectors for one approximation, and says how far its result can be trusted. */
final class VectorValidation {
  /** A rule of thumb: each gate is a choice that the search can fit to the data. */
  private static final int VECTORS_PER_GATE = 10;

  /** A rate at its bound should show this many errors on the held-out quarter. */
  private static final int HELD_OUT_ERRORS = 10;

  /** A held-out error of this multiple of the searched one is taken for overfitting. */
  static final BigDecimal OVERFIT_RATIO = BigDecimal.valueOf(1.5);

  /** The errors on both parts, if there are two, and the warnings. */
  record Findings(Optional<Validation> validation, List<String> notes) {}

  record Means(
      long searchedCount,
      long heldOutCount,
      Map<ErrorMetric, BigDecimal> searched,
      Map<ErrorMetric, BigDecimal> heldOut,
      Map<QualityMetric, Double> searchedQuality,
      Map<QualityMetric, Double> heldOutQuality)
      implements Validation {}

  private final Circuit circuit;
  private final Map<Metric, BigDecimal> bounds;

  /** The vectors, where they are a sample that a bounded mean is taken over. */
  private final Optional<Vectors> sample;

  private final Optional<HoldOut> split;

  VectorValidation(
      Circuit circuit,
      Optional<Vectors> vectors,
      Map<Metric, BigDecimal> bounds,
      boolean holdsOut) {
    this.circuit = circuit;
    this.bounds = bounds;
    boolean boundsAMean = !bounds.keySet().stream().allMatch(Metric::isWorstCase);
    sample = vectors.filter(all -> holdsOut && boundsAMean && !all.coversEveryInput());
    split = sample.flatMap(HoldOut::of);
  }

  /**
   * Warns where a sample says too little of other data.
   *
   * @param overfitted what is much greater on the held-out part than on the searched one
   */
  static List<String> warnings(
      Circuit circuit,
      Vectors all,
      Map<Metric, BigDecimal> bounds,
      boolean isSplit,
      Optional<String> overfitted) {
    return Stream.of(
            tooFew(circuit, all, bounds, isSplit),
            overfitted.map(VectorValidation::overfitting),
            constantInputs(circuit, all))
        .flatMap(Optional::stream)
        .map(note -> circuit.source() + ": " + note)
        .toList();
  }

  Optional<HoldOut> split() {
    return split;
  }

  Findings measure(ErrorCircuit result, Workers workers) {
    Optional<HeldOutError> error =
        split.map(parts -> HeldOutError.measure(result, parts, bounds.keySet(), workers));
    Optional<String> overfitted = error.flatMap(VectorValidation::overfitted);
    return new Findings(
        error.map(VectorValidation::published),
        sample
            .map(all -> warnings(circuit, all, bounds, split.isPresent(), overfitted))
            .orElse(List.of()));
  }

  private static Validation published(HeldOutError error) {
    return new Means(
        error.split().searched().count(),
        error.split().heldOut().count(),
        published(error.searched()),
        published(error.heldOut()),
        Map.of(),
        Map.of());
  }

  private static Map<ErrorMetric, BigDecimal> published(Map<Metric, BigDecimal> means) {
    var named = new EnumMap<ErrorMetric, BigDecimal>(ErrorMetric.class);
    for (ErrorMetric metric : ErrorMetric.values()) {
      if (means.containsKey(metric.internal())) {
        named.put(metric, means.get(metric.internal()));
      }
    }
    return Collections.unmodifiableMap(named);
  }

  private static Optional<String> tooFew(
      Circuit circuit, Vectors all, Map<Metric, BigDecimal> bounds, boolean isSplit) {
    long wanted = Math.max(HoldOut.FEWEST_VECTORS, (long) VECTORS_PER_GATE * circuit.gateCount());
    for (Metric rate : List.of(Metric.ER, Metric.MHD)) {
      double bound = bounds.getOrDefault(rate, BigDecimal.ZERO).doubleValue();
      wanted = Math.max(wanted, bound > 0 ? (long) Math.ceil(4 * HELD_OUT_ERRORS / bound) : 0);
    }
    if (all.count() >= wanted) {
      return Optional.empty();
    }
    return Optional.of(
        ("too few vectors (%s) to %s, so the error on other data may be far past the bound."
                + " What would help: at least %s vectors, or --wce; --no-hold-out if no other input"
                + " can occur")
            .formatted(
                all.count(), isSplit ? "validate this circuit and bound" : "hold any out", wanted));
  }

  private static Optional<String> overfitted(HeldOutError error) {
    return error.heldOut().entrySet().stream()
        .filter(
            mean -> {
              BigDecimal searched = Objects.requireNonNull(error.searched().get(mean.getKey()));
              return mean.getValue().compareTo(searched.multiply(OVERFIT_RATIO)) > 0;
            })
        .findFirst()
        .map(mean -> mean.getKey().word());
  }

  private static String overfitting(String error) {
    return ("%s on the held-out vectors is over %s times that on the searched ones, so other"
            + " data may break the bound. More vectors, and more varied ones, would help")
        .formatted(error, OVERFIT_RATIO);
  }

  private static Optional<String> constantInputs(Circuit circuit, Vectors all) {
    List<String> names = circuit.design().logicInputNames();
    List<String> constant =
        IntStream.range(0, names.size()).filter(all::isConstant).mapToObj(names::get).toList();
    if (constant.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "these inputs never change in the vectors, so the result may ignore them: "
            + Source.abridge(constant, ", "));
  }
}
