package dev.gatesmith.api;

import dev.gatesmith.approx.ApproximationFlow;
import dev.gatesmith.approx.Approximator;
import dev.gatesmith.approx.accelerator.data.Workload;
import dev.gatesmith.approx.problem.CertificationMethod;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.optimize.OptimizerEffort;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.VectorFile;
import dev.gatesmith.verify.error.Vectors;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One circuit's approximation, for one set of bounds or for several that loosen in turn. */
final class Approximation {
  private static final long HISTOGRAM_PATTERNS = 1 << 16;

  private final Circuit circuit;
  private final Aig source;
  private final ApproxOptions options;
  private final RunOptions run;
  private final double seconds;
  private final Optional<VectorFile.Fitted> vectorFile;
  private final @Nullable MappingTarget target;

  // An accelerator's approximation shares these.
  final Budget budget;
  final OutputLayout layout;
  final Optional<Workload> workload;
  final Optional<Vectors> vectors;
  final ApproximationFlow flow;

  /** A result, with the check of what must be exact in it, and its netlist if that is the cost. */
  record Finished(Circuit circuit, Check exactPart, Optional<MapResult> netlist) {
    double cost() {
      return netlist.map(mapped -> mapped.figures().area()).orElse((double) circuit.gateCount());
    }
  }

  Approximation(Circuit circuit, ApproxOptions options, RunOptions run) {
    if (!circuit.design().instances().isEmpty()) {
      throw BadInputException.in(
          circuit.source(), "it has black boxes, through which no error can be followed");
    }
    if (options.engines.contains(ApproxEngine.TEMPLATE)
        && !options.bounds.containsKey(ErrorMetric.WCE)) {
      throw GatesmithException.badInput(
          "the engine template needs a bound on the worst case (wce)");
    }
    this.circuit = circuit;
    this.options = options;
    this.run = run;
    budget = run.startBudget();
    seconds = budget.secondsLeft();
    source = circuit.design().logic();
    workload = options.error.workloadFor(circuit, options.holdsOut);
    vectorFile = options.error.vectorsFor(circuit, workload);
    vectors = vectorFile.map(VectorFile.Fitted::vectors);
    layout = options.error.layoutOf(circuit);
    target = options.mapping == null ? null : new MappingTarget(circuit.design(), options.mapping);
    flow = new ApproximationFlow(source, target, settings(options, run));
  }

  /** The points differ only in their bounds, which loosen from each to the next. */
  static List<ApproxResult> of(Circuit circuit, List<ApproxOptions> points, RunOptions run) {
    if (points.isEmpty() || points.get(0).bounds.isEmpty()) {
      throw GatesmithException.badInput("an approximation needs at least one error bound");
    }
    var approximation = new Approximation(circuit, points.get(0), run);

    var results = new ArrayList<ApproxResult>();
    for (ApproxOptions point : points) {
      results.add(approximation.solve(point.bounds, results.size(), points.size()));
    }
    return List.copyOf(results);
  }

  private static ApproximationFlow.Settings settings(ApproxOptions options, RunOptions run) {
    var engines = EnumSet.noneOf(Engine.class);
    options.engines.forEach(engine -> engines.add(engine.internal()));
    OptimizerEffort effort =
        switch (options.effort) {
          case FAST -> OptimizerEffort.FAST;
          case DEFAULT -> OptimizerEffort.DEFAULT;
          case MAX -> OptimizerEffort.MAX;
        };
    Policy policy = options.usesModel() ? Model.policyOf(options.model) : null;
    return new ApproximationFlow.Settings(
        options.mayDeepen, effort, engines, run.seed(), run.workers(), policy);
  }

  private ApproxResult solve(Map<ErrorMetric, BigDecimal> given, int index, int count) {
    var bounds = new EnumMap<Metric, BigDecimal>(Metric.class);
    given.forEach((metric, bound) -> bounds.put(metric.internal(), bound));
    Budget time = budget.share(1.0 / (count - index));
    report((double) index / count, flow.costBefore());
    var validation = new VectorValidation(circuit, vectors, bounds, options.holdsOut);
    Approximator.Result found =
        flow.approximate(
            new Requirements(
                bounds,
                layout,
                vectors,
                options.error.confidence,
                flow.maxDepth(),
                methods(),
                validation.split()),
            time,
            (cost, done) -> report((index + done) / count, cost));
    Finished result = finish(found.graph(), found.figures().isEmpty(), time);
    VectorValidation.Findings findings =
        validation.measure(new ErrorCircuit(source, found.graph(), layout), run.workers());
    var onVectors = new ArrayList<>(notesOnData());
    onVectors.addAll(findings.notes());
    return new Outcome(
        this,
        result.circuit,
        result.netlist,
        result.cost(),
        given,
        figures(found.figures(), given.keySet()),
        findings.validation(),
        published(found.saved()),
        ApproxNotes.of(circuit, options.error, onVectors, found, bounds, result.exactPart));
  }

  Set<CertificationMethod> methods() {
    var methods = EnumSet.copyOf(CertificationMethod.SOUND);
    if (options.error.allowsTTest) {
      methods.add(CertificationMethod.T_TEST);
    }
    return methods;
  }

  List<String> notesOnData() {
    return vectorFile.map(VectorFile.Fitted::notes).orElse(List.of());
  }

  Finished finish(Aig graph, boolean isExact, Budget time) {
    if (graph.depth() > flow.maxDepth()) {
      throw GatesmithException.fault(circuit.source() + ": the result is deeper than its source");
    }
    Check exactPart = checkExactPart(graph, isExact, time);
    Circuit result = circuit.withLogic(graph);
    return new Finished(
        result,
        exactPart,
        Optional.ofNullable(target)
            .map(each -> each.within(flow.requiredTime()))
            .map(how -> Mapping.asMetered(result, how, RunOptions.defaults().withThreads(1))));
  }

  static Map<ApproxEngine, Integer> published(Map<Engine, Integer> savedGates) {
    var saved = new EnumMap<ApproxEngine, Integer>(ApproxEngine.class);
    savedGates.forEach((engine, gates) -> saved.put(ApproxEngine.of(engine), gates));
    return Collections.unmodifiableMap(saved);
  }

  void report(double shareOfWork, double cost) {
    String unit = target == null ? " gates" : target.kind() == Cost.Kind.LUTS ? " LUTs" : " area";
    String description = Math.round(cost) + unit;
    boolean isTimed = budget.hasDeadline() && seconds > 0;
    run.report(isTimed ? 1 - budget.secondsLeft() / seconds : shareOfWork, description);
  }

  /** Compares with the source whatever has to be exact: the outputs in no word, or all of them. */
  private Check checkExactPart(Aig graph, boolean isExact, Budget time) {
    int[] outputs =
        isExact ? IntStream.range(0, source.outputCount()).toArray() : layout.outsideWords(source);
    String subject = circuit.source() + ": the result";
    return Checked.against(
        only(outputs, source), only(outputs, graph), subject, Checked.USUAL_CONFLICTS, run, time);
  }

  private static Aig only(int[] outputs, Aig graph) {
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] all = builder.append(graph, builder.inputs());
    Arrays.stream(outputs).forEach(output -> builder.addOutput(all[output]));
    return builder.build();
  }

  /** A metric without a figure has no error. */
  Map<ErrorMetric, ErrorFigure> figures(Map<Metric, Figure> found, Set<ErrorMetric> metrics) {
    Figure none = Figure.exactly(BigDecimal.ZERO, Figure.Basis.EQUIVALENCE);
    var figures = new EnumMap<ErrorMetric, ErrorFigure>(ErrorMetric.class);
    for (ErrorMetric metric : metrics) {
      Figure figure = found.getOrDefault(metric.internal(), none);
      figures.put(metric, NamedFigure.of(figure, circuit.design().logicInputNames(), true));
    }
    return Collections.unmodifiableMap(figures);
  }

  List<ErrorHistogram> histograms(Aig graph) {
    boolean isSmall = source.inputCount() <= Long.numberOfTrailingZeros(HISTOGRAM_PATTERNS);
    Patterns usual =
        isSmall
            ? new Patterns.All(source.inputCount())
            : new Patterns.Uniform(HISTOGRAM_PATTERNS, run.seed());
    Patterns patterns = vectors.isPresent() ? vectors.get() : usual;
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
      double cost,
      Map<ErrorMetric, BigDecimal> bounds,
      Map<ErrorMetric, ErrorFigure> figures,
      Optional<Validation> validation,
      Map<ApproxEngine, Integer> savedGates,
      List<String> notes)
      implements ApproxResult {

    @Override
    public double costBefore() {
      return approximation.flow.costBefore();
    }

    @Override
    public List<ErrorHistogram> histograms() {
      return approximation.histograms(circuit.design().logic());
    }
  }
}
