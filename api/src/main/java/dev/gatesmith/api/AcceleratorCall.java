package dev.gatesmith.api;

import dev.gatesmith.approx.accelerator.AcceleratorFlow;
import dev.gatesmith.approx.accelerator.AcceleratorOutcome;
import dev.gatesmith.approx.accelerator.AcceleratorOutcome.OnData;
import dev.gatesmith.approx.accelerator.AcceleratorProblem;
import dev.gatesmith.approx.accelerator.data.VectorTable;
import dev.gatesmith.approx.accelerator.data.Workload;
import dev.gatesmith.approx.accelerator.quality.Quality;
import dev.gatesmith.approx.accelerator.quality.QualityBounds;
import dev.gatesmith.approx.accelerator.strategy.Strategy;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** One call of {@link Gatesmith#approximateAccelerator}. */
final class AcceleratorCall {
  final Approximation approximation;
  final AcceleratorOptions options;
  final AcceleratorProblem problem;
  final AcceleratorOutcome outcome;

  private final Circuit circuit;

  AcceleratorCall(Accelerator design, AcceleratorOptions options, RunOptions run) {
    ApproxOptions approx = options.approx;
    if (approx.bounds.isEmpty() && options.quality.isEmpty()) {
      throw GatesmithException.badInput("an approximation needs at least one bound");
    }
    this.options = options;
    circuit = design.circuit();
    approximation = new Approximation(circuit, approx, run);
    var errors = new EnumMap<Metric, BigDecimal>(Metric.class);
    approx.bounds.forEach((metric, bound) -> errors.put(metric.internal(), bound));
    problem =
        new AcceleratorProblem(
            circuit.source(),
            circuit.design().logic(),
            design.words(),
            approximation.layout,
            approximation.workload.or(this::workloadOfVectors),
            new QualityBounds(errors, bound(QualityMetric.PSNR), bound(QualityMetric.SSIM)),
            approx.error.confidence,
            approximation.methods(),
            approximation.flow.maxDepth());
    var settings =
        new AcceleratorFlow.Settings(
            Strategy.valueOf(options.strategy.name()),
            options.components,
            options.exactNames,
            options.polishes
                && options.exactNames.isEmpty()
                && !EnumSet.of(ApproxEngine.PASSES, ApproxEngine.TRUNCATION)
                    .containsAll(approx.engines),
            options.wantsFront);
    Budget time = approximation.flow.leavingTimeToMap(approximation.budget);
    outcome =
        new AcceleratorFlow(
                problem, settings, approximation.flow.options(), approximation.flow.costBefore())
            .run(time, (cost, done) -> approximation.report(done, cost));
  }

  AcceleratorResult result() {
    var best = new BoundAccelerator(this, outcome.best(), List.of());
    if (!options.wantsFront) {
      return best;
    }
    List<BoundAccelerator> all =
        Stream.concat(
                Stream.of(best),
                outcome.others().stream()
                    .map(other -> new BoundAccelerator(this, other, List.of())))
            .sorted(Comparator.comparingDouble(BoundAccelerator::cost))
            .toList();
    var front = new ArrayList<BoundAccelerator>();
    for (BoundAccelerator each : all) {
      if (front.stream().noneMatch(member -> member.isAsGoodAs(each))) {
        front.removeIf(each::isAsGoodAs);
        front.add(each);
      }
    }
    return front.get(0).withFront(List.copyOf(front));
  }

  /** The figure of each bounded error: on the data where that counts, and else as certified. */
  Map<Metric, Figure> figures(AcceleratorOutcome.Checked found) {
    var figures = new EnumMap<Metric, Figure>(Metric.class);
    figures.putAll(found.figures());
    for (Metric metric : problem.bounds().errors().keySet()) {
      if (!metric.isWorstCase() && found.onData().isPresent()) {
        BigDecimal mean = BigDecimal.valueOf(found.onData().get().all().error(metric));
        figures.put(metric, Figure.exactly(mean, Figure.Basis.VECTORS));
      }
    }
    return figures;
  }

  Map<QualityMetric, Double> qualityOf(Quality measured) {
    var values = new EnumMap<QualityMetric, Double>(QualityMetric.class);
    for (QualityMetric metric : options.quality.keySet()) {
      double value = metric == QualityMetric.PSNR ? measured.psnr() : measured.ssim();
      if (!Double.isNaN(value)) {
        values.put(metric, value);
      }
    }
    return Collections.unmodifiableMap(values);
  }

  Optional<Validation> validation(OnData measured) {
    return Optional.of(measured)
        .filter(parts -> parts.heldOut().samples() > 0 && problem.bounds().boundsAMean())
        .map(
            parts ->
                new VectorValidation.Means(
                    parts.searched().samples(),
                    parts.heldOut().samples(),
                    meansOf(parts.searched()),
                    meansOf(parts.heldOut()),
                    qualityOf(parts.searched()),
                    qualityOf(parts.heldOut())));
  }

  List<String> notes(AcceleratorOutcome.Checked found, Check exactPart) {
    var notes = new ArrayList<>(approximation.notesOnData());
    found
        .onData()
        .filter(any -> problem.bounds().boundsAMean())
        .ifPresent(parts -> notes.addAll(warnings(parts)));
    var own = new ArrayList<>(outcome.notes());
    if (found.components().isEmpty()) {
      own.add("it has no adder or multiplier to bind a component to");
    }
    if (found.isExact()) {
      own.add(
          "no approximation was found to keep the bounds, so the result is exact. Looser bounds,"
              + " more time or --allow-deeper would help");
    }
    own.forEach(note -> notes.add(circuit.source() + ": " + note));
    notes.addAll(ApproxNotes.onGuarantees(circuit, found.figures(), exactPart));
    options.approx.error.noteOnBuses(circuit).ifPresent(notes::add);
    return List.copyOf(notes);
  }

  private List<String> warnings(OnData parts) {
    boolean isSplit = parts.heldOut().samples() > 0;
    QualityBounds bounds = problem.bounds();
    boolean isOverfitted =
        isSplit
            && bounds.normalize(parts.heldOut())
                > VectorValidation.OVERFIT_RATIO.doubleValue() * bounds.normalize(parts.searched());
    Optional<String> overfitted = isOverfitted ? Optional.of("the error") : Optional.empty();
    return approximation
        .vectors
        .filter(all -> options.approx.holdsOut && !all.coversEveryInput())
        .map(all -> VectorValidation.warnings(circuit, all, bounds.errors(), isSplit, overfitted))
        .orElse(List.of());
  }

  private Map<ErrorMetric, BigDecimal> meansOf(Quality measured) {
    var means = new EnumMap<ErrorMetric, BigDecimal>(ErrorMetric.class);
    options.approx.bounds.keySet().stream()
        .filter(metric -> metric != ErrorMetric.WCE)
        .forEach(
            metric -> means.put(metric, BigDecimal.valueOf(measured.error(metric.internal()))));
    return Collections.unmodifiableMap(means);
  }

  private OptionalDouble bound(QualityMetric metric) {
    Double least = options.quality.get(metric);
    return least == null ? OptionalDouble.empty() : OptionalDouble.of(least);
  }

  private Optional<Workload> workloadOfVectors() {
    return approximation.vectors.map(
        given ->
            new Workload(
                circuit.source(),
                circuit.design().boundary().ports(),
                new Workload.Files(
                    List.of(), Optional.empty(), Optional.of(new VectorTable("vectors", given))),
                options.approx.holdsOut && !given.coversEveryInput()));
  }
}
