package dev.gatesmith.api;

import dev.gatesmith.approx.accelerator.AcceleratorOutcome;
import dev.gatesmith.approx.accelerator.quality.Preview;
import dev.gatesmith.approx.accelerator.quality.Quality;
import dev.gatesmith.approx.accelerator.quality.QualityBounds;
import dev.gatesmith.approx.accelerator.strategy.Design;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One checked circuit of an {@link AcceleratorCall}, as the API shows it. */
record BoundAccelerator(
    AcceleratorCall call,
    AcceleratorOutcome.Checked found,
    Approximation.Finished finished,
    List<AcceleratorResult> front)
    implements AcceleratorResult {

  private record Level(
      double bound, double value, double low, ErrorFigure.Certainty certainty, String method)
      implements QualityFigure {}

  private record Binding(String name, String kind, String component, double wmed)
      implements Operator {}

  private record Shares(double quality, double cost) implements Fidelity {}

  private record Point(
      int gates, Map<QualityMetric, Double> quality, Map<ErrorMetric, Double> errors)
      implements Explored {}

  @SuppressWarnings("ArrayRecordComponent") // Made anew at each call.
  private record Pngs(String name, byte[] exact, byte[] approximate) implements Pictures {}

  /** Checks the circuit's exact part, and maps it. */
  BoundAccelerator(
      AcceleratorCall call, AcceleratorOutcome.Checked found, List<AcceleratorResult> front) {
    this(
        call,
        found,
        call.approximation.finish(found.graph(), found.isExact(), call.approximation.budget),
        front);
  }

  BoundAccelerator withFront(List<AcceleratorResult> members) {
    return new BoundAccelerator(call, found, finished, members);
  }

  boolean isAsGoodAs(BoundAccelerator other) {
    return cost() <= other.cost()
        && circuit().depth() <= other.circuit().depth()
        && normalizedError() <= other.normalizedError();
  }

  /** The greatest error over its bound. */
  private double normalizedError() {
    QualityBounds bounds = call.problem.bounds();
    double most = found.onData().map(parts -> bounds.normalize(parts.all())).orElse(0.0);
    Map<Metric, BigDecimal> limits = call.problem.boundsOnAllInputs();
    for (Map.Entry<Metric, Figure> figure : found.figures().entrySet()) {
      double limit = Objects.requireNonNull(limits.get(figure.getKey())).doubleValue();
      most = Math.max(most, QualityBounds.ratio(figure.getValue().high().doubleValue(), limit));
    }
    return most;
  }

  @Override
  public Circuit circuit() {
    return finished.circuit();
  }

  @Override
  public Optional<MapResult> netlist() {
    return finished.netlist();
  }

  @Override
  public double costBefore() {
    return call.approximation.flow.costBefore();
  }

  @Override
  public double cost() {
    return finished.cost();
  }

  @Override
  public Map<ErrorMetric, BigDecimal> bounds() {
    return call.options.approx.bounds;
  }

  @Override
  public Map<ErrorMetric, ErrorFigure> figures() {
    return call.approximation.figures(call.figures(found), bounds().keySet());
  }

  @Override
  public Map<QualityMetric, QualityFigure> quality() {
    var figures = new EnumMap<QualityMetric, QualityFigure>(QualityMetric.class);
    call.options.quality.forEach((metric, bound) -> figures.put(metric, quality(metric, bound)));
    return Collections.unmodifiableMap(figures);
  }

  /** Without data, PSNR follows from the certified mean square. */
  private QualityFigure quality(QualityMetric metric, double bound) {
    if (found.onData().isPresent()) {
      double value = Objects.requireNonNull(call.qualityOf(found.onData().get().all()).get(metric));
      return new Level(bound, value, value, ErrorFigure.Certainty.EXACT, "vectors");
    }
    ErrorFigure square =
        Objects.requireNonNull(
            call.approximation
                .figures(found.figures(), Set.of(ErrorMetric.MSE))
                .get(ErrorMetric.MSE));
    double peak = call.problem.peak();
    return new Level(
        bound,
        Quality.psnr(square.value().doubleValue(), peak),
        Quality.psnr(square.high().doubleValue(), peak),
        square.certainty(),
        square.method());
  }

  @Override
  public Optional<Validation> validation() {
    return found.onData().flatMap(call::validation);
  }

  @Override
  public Map<ApproxEngine, Integer> savedGates() {
    return Approximation.published(found.saved());
  }

  @Override
  public int savedByComponents() {
    int byEngines = found.saved().values().stream().mapToInt(Integer::intValue).sum();
    return call.problem.source().gateCount() - found.graph().gateCount() - byEngines;
  }

  @Override
  public List<ErrorHistogram> histograms() {
    return call.approximation.histograms(found.graph());
  }

  @Override
  public List<String> notes() {
    return call.notes(found, finished.exactPart());
  }

  @Override
  public List<Operator> operators() {
    return found.components().stream()
        .<Operator>map(
            bound ->
                new Binding(
                    bound.operator().name(),
                    bound.operator().signature().toString(),
                    bound.choice().form().name(),
                    bound.choice().wmed()))
        .toList();
  }

  @Override
  public long evaluations() {
    return call.outcome.evaluations();
  }

  @Override
  public Optional<Fidelity> fidelity() {
    return call.outcome.fidelity().map(each -> new Shares(each.quality(), each.cost()));
  }

  @Override
  public List<Explored> explored() {
    return call.outcome.explored().stream().map(this::pointOf).toList();
  }

  private Explored pointOf(Design design) {
    var errors = new EnumMap<ErrorMetric, Double>(ErrorMetric.class);
    bounds()
        .keySet()
        .forEach(metric -> errors.put(metric, design.quality().error(metric.internal())));
    return new Point(
        design.gates(), call.qualityOf(design.quality()), Collections.unmodifiableMap(errors));
  }

  @Override
  public Optional<Pictures> pictures() {
    return call.problem
        .data()
        .flatMap(
            data ->
                Preview.of(
                    call.problem.source(),
                    found.graph(),
                    call.problem.layout().words().get(0),
                    data.all()))
        .map(preview -> new Pngs(preview.name(), preview.exact(), preview.approximate()));
  }
}
