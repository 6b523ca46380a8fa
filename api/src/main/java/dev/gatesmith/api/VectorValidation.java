package dev.gatesmith.api;

import dev.gatesmith.approx.certification.HeldOutError;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.HoldOut;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Splits a user's vectors for one approximation, and says how far its result can be trusted. */
final class VectorValidation {
  /** A rule of thumb: each gate is a choice that the search can fit to the data. */
  private static final int VECTORS_PER_GATE = 10;

  /** A rate at its bound should show this many errors on the held-out quarter. */
  private static final int HELD_OUT_ERRORS = 10;

  /** A held-out error of this multiple of the searched one is taken for overfitting. */
  private static final BigDecimal OVERFIT_RATIO = BigDecimal.valueOf(1.5);

  /** The errors on both parts, if there are two, and the warnings. */
  record Findings(Optional<Validation> validation, List<String> notes) {}

  private record Means(
      long searchedCount,
      long heldOutCount,
      Map<ErrorMetric, BigDecimal> searched,
      Map<ErrorMetric, BigDecimal> heldOut)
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

  Optional<HoldOut> split() {
    return split;
  }

  Findings measure(ErrorCircuit result, Workers workers) {
    Optional<HeldOutError> error =
        split.map(parts -> HeldOutError.measure(result, parts, bounds.keySet(), workers));
    var notes = new ArrayList<String>();
    sample.flatMap(this::tooFew).ifPresent(notes::add);
    error.flatMap(VectorValidation::overfitting).ifPresent(notes::add);
    sample.flatMap(this::constantInputs).ifPresent(notes::add);
    return new Findings(
        error.map(VectorValidation::published),
        notes.stream().map(note -> circuit.source() + ": " + note).toList());
  }

  private static Validation published(HeldOutError error) {
    return new Means(
        error.split().searched().count(),
        error.split().heldOut().count(),
        published(error.searched()),
        published(error.heldOut()));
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

  private Optional<String> tooFew(Vectors all) {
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
                all.count(),
                split.isPresent() ? "validate this circuit and bound" : "hold any out",
                wanted));
  }

  private static Optional<String> overfitting(HeldOutError error) {
    return error.heldOut().entrySet().stream()
        .filter(
            mean -> {
              BigDecimal searched = Objects.requireNonNull(error.searched().get(mean.getKey()));
              return mean.getValue().compareTo(searched.multiply(OVERFIT_RATIO)) > 0;
            })
        .findFirst()
        .map(
            mean ->
                ("%s on the held-out vectors is over %s times that on the searched ones, so other"
                        + " data may break the bound. More vectors, and more varied ones, would help")
                    .formatted(mean.getKey().word(), OVERFIT_RATIO));
  }

  private Optional<String> constantInputs(Vectors all) {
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
