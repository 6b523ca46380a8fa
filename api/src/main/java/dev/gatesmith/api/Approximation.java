package dev.gatesmith.api;

import dev.gatesmith.approx.Approximator;
import dev.gatesmith.approx.Cost;
import dev.gatesmith.approx.Engine;
import dev.gatesmith.approx.Requirements;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One circuit's approximation, for one set of bounds or for several that loosen in turn. */
final class Approximation {
  /** Mapping and proving a result takes up to this many times as long as mapping its source. */
  private static final double MAPPINGS_KEPT_FREE = 2;

  /** On a smaller circuit most of that first time went on loading and compiling the mapper. */
  private static final double GATES_PER_MAPPING_KEPT_FREE = 5000;

  private static final long HISTOGRAM_PATTERNS = 1 << 16;

  private final Circuit circuit;
  private final Aig source;
  private final ApproxOptions options;
  private final RunOptions run;
  private final Budget budget;
  private final double seconds;
  private final OutputLayout layout;
  private final @Nullable MapOptions mapping;
  private final double costBefore;
  private final double secondsKeptFree;

  private Approximation(Circuit circuit, ApproxOptions options, RunOptions run) {
    this.circuit = circuit;
    this.options = options;
    this.run = run;
    budget = run.startBudget();
    seconds = budget.secondsLeft();
    source = circuit.design().logic();
    layout = options.error.layoutOf(circuit);
    mapping = options.mapping == null ? null : forArea(options.mapping);
    long start = System.nanoTime();
    costBefore = mapping == null ? source.gateCount() : timing(mapping).area();
    secondsKeptFree =
        Math.min(MAPPINGS_KEPT_FREE, source.gateCount() / GATES_PER_MAPPING_KEPT_FREE)
            * (System.nanoTime() - start)
            / 1e9;
  }

  /** The points differ only in their bounds, which loosen from each to the next. */
  static List<ApproxResult> of(Circuit circuit, List<ApproxOptions> points, RunOptions run) {
    if (points.isEmpty() || points.get(0).bounds.isEmpty()) {
      throw GatesmithException.badInput("an approximation needs at least one error bound");
    }
    var approximation = new Approximation(circuit, points.get(0), run);
    Approximator search = approximation.approximator();
    var results = new ArrayList<ApproxResult>();
    for (ApproxOptions point : points) {
      results.add(approximation.solve(search, point.bounds, results.size(), points.size()));
    }
    return List.copyOf(results);
  }

  /** Cells go for the least area, and LUTs for the fewest within the source's least depth. */
  private MapOptions forArea(MapOptions plain) {
    boolean keepsLevels = plain.library == null && !options.mayDeepen;
    return keepsLevels
        ? plain.withRequiredTime(timing(plain).delay())
        : plain.withObjective(MapOptions.Objective.AREA);
  }

  private Timing timing(MapOptions how) {
    return Mapping.meter(circuit.design(), how).apply(source);
  }

  private Approximator approximator() {
    var engines = EnumSet.noneOf(Engine.class);
    options.engines.forEach(engine -> engines.add(Engine.valueOf(engine.name())));
    double effort =
        switch (options.effort) {
          case FAST -> 0.1;
          case DEFAULT -> 1;
          case MAX -> 10;
        };
    Policy policy = options.usesModel() ? Model.policyOf(options.model) : null;
    return new Approximator(
        source,
        costBefore,
        new Approximator.Options(cost(), engines, effort, run.seed(), run.workers(), policy));
  }

  private Cost cost() {
    MapOptions how = mapping;
    if (how == null) {
      return Cost.GATES;
    }
    double mostDelay = how.required.orElse(Double.POSITIVE_INFINITY);
    return new Cost(
        how.library == null ? Cost.Kind.LUTS : Cost.Kind.CELLS,
        () -> {
          Function<Aig, Timing> meter = Mapping.meter(circuit.design(), how);
          return graph -> {
            Timing timing = meter.apply(graph);
            return timing.delay() <= mostDelay ? timing.area() : Double.POSITIVE_INFINITY;
          };
        });
  }

  private ApproxResult solve(
      Approximator search, Map<ErrorMetric, BigDecimal> given, int index, int count) {
    var bounds = new EnumMap<Metric, BigDecimal>(Metric.class);
    given.forEach((metric, bound) -> bounds.put(metric.internal(), bound));
    int maxDepth = options.mayDeepen ? Integer.MAX_VALUE / 2 : source.depth();
    Budget time = budget.share(1.0 / (count - index));
    String unit = mapping == null ? " gates" : mapping.library == null ? " LUTs" : " area";
    report((double) index / count, Math.round(costBefore) + unit);
    Approximator.Result found =
        search.approximate(
            new Requirements(
                bounds, layout, options.error.vectors, options.error.confidence, maxDepth),
            time.atMost(Math.max(0, time.secondsLeft() - secondsKeptFree)),
            (cost, done) -> report((index + done) / count, Math.round(cost) + unit));
    if (found.graph().depth() > maxDepth) {
      throw GatesmithException.fault(circuit.source() + ": the result is deeper than its source");
    }
    Check exactPart = checkExactPart(found, time);
    Circuit result = circuit.withLogic(found.graph());
    Optional<MapResult> netlist =
        Optional.ofNullable(mapping)
            .map(how -> Mapping.of(result, how, RunOptions.defaults().withThreads(1)));
    var saved = new EnumMap<ApproxEngine, Integer>(ApproxEngine.class);
    found.saved().forEach((engine, gates) -> saved.put(ApproxEngine.valueOf(engine.name()), gates));
    return new Outcome(
        this,
        result,
        netlist,
        given,
        figures(found, given.keySet()),
        Collections.unmodifiableMap(saved),
        ApproxNotes.of(circuit, options.error, found, bounds, exactPart));
  }

  private void report(double shareOfWork, String description) {
    boolean isTimed = budget.hasDeadline() && seconds > 0;
    run.report(isTimed ? 1 - budget.secondsLeft() / seconds : shareOfWork, description);
  }

  /** Compares with the source whatever has to be exact: the outputs in no word, or all of them. */
  private Check checkExactPart(Approximator.Result found, Budget time) {
    int[] outputs =
        found.figures().isEmpty()
            ? IntStream.range(0, source.outputCount()).toArray()
            : layout.outsideWords(source);
    String subject = circuit.source() + ": the result";
    return Checked.against(
        only(outputs, source),
        only(outputs, found.graph()),
        subject,
        Checked.USUAL_CONFLICTS,
        run,
        time);
  }

  private static Aig only(int[] outputs, Aig graph) {
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] all = builder.append(graph, builder.inputs());
    Arrays.stream(outputs).forEach(output -> builder.addOutput(all[output]));
    return builder.build();
  }

  private Map<ErrorMetric, ErrorFigure> figures(
      Approximator.Result found, Set<ErrorMetric> metrics) {
    Figure none = Figure.exactly(BigDecimal.ZERO, Figure.Basis.EQUIVALENCE);
    var figures = new EnumMap<ErrorMetric, ErrorFigure>(ErrorMetric.class);
    for (ErrorMetric metric : metrics) {
      Figure figure = found.figures().getOrDefault(metric.internal(), none);
      figures.put(metric, NamedFigure.of(figure, circuit.design().logicInputNames(), true));
    }
    return Collections.unmodifiableMap(figures);
  }

  private List<ErrorHistogram> histograms(Aig graph) {
    boolean isSmall = source.inputCount() <= Long.numberOfTrailingZeros(HISTOGRAM_PATTERNS);
    Patterns usual =
        isSmall
            ? new Patterns.All(source.inputCount())
            : new Patterns.Uniform(HISTOGRAM_PATTERNS, run.seed());
    Patterns patterns = options.error.vectors.isPresent() ? options.error.vectors.get() : usual;
    var errors = new ErrorCircuit(source, graph, layout);
    return Bars.of(
        Tally.of(
            errors, patterns, Set.of(Metric.MED, Metric.MHD), run.workers(), Budget.unlimited()),
        layout);
  }

  private record Outcome(
      Approximation approximation,
      Circuit circuit,
      Optional<MapResult> netlist,
      Map<ErrorMetric, BigDecimal> bounds,
      Map<ErrorMetric, ErrorFigure> figures,
      Map<ApproxEngine, Integer> savedGates,
      List<String> notes)
      implements ApproxResult {

    @Override
    public double costBefore() {
      return approximation.costBefore;
    }

    @Override
    public double cost() {
      return netlist.map(mapped -> mapped.figures().area()).orElse((double) circuit.gateCount());
    }

    @Override
    public List<ErrorHistogram> histograms() {
      return approximation.histograms(circuit.design().logic());
    }
  }
}
