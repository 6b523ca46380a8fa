package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.accelerator.binding.Catalogue;
import dev.gatesmith.approx.accelerator.binding.ErrorPropagation;
import dev.gatesmith.approx.accelerator.binding.LibraryForms;
import dev.gatesmith.approx.accelerator.binding.OperatorGraph;
import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.approx.accelerator.quality.QualityBounds;
import dev.gatesmith.approx.accelerator.quality.QualityMeter;
import dev.gatesmith.approx.accelerator.strategy.BindingSearch;
import dev.gatesmith.approx.accelerator.strategy.Design;
import dev.gatesmith.approx.accelerator.strategy.DesignSpace;
import dev.gatesmith.approx.accelerator.strategy.Fidelity;
import dev.gatesmith.approx.accelerator.strategy.Strategy;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.NamedWords;
import dev.gatesmith.verify.error.Metric;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;

/** The word-level part of the flow: from the design's operators to a front of bindings. */
final class ComponentSelection {
  private static final int SAMPLES = 4096;

  /** For SSIM the sample is square patches, of which every third window counts. */
  private static final int SSIM_SAMPLES = 12_000;

  private static final int SSIM_PATCH = 20;
  private static final int SSIM_STRIDE = 3;

  /** Few patches can be harder than the whole pictures. The target makes up for that much. */
  private static final double LEAST_SSIM_SCALE = 0.85;

  /** Where only SAT can prove a worst case, it is taken to be this multiple of a sample's. */
  private static final double UNSEEN_WORST_CASE = 1.3;

  /** The most of the time for reading components, and then for profiling them. */
  private static final double READING_SHARE = 0.12;

  private static final double PROFILING_SHARE = 0.6;

  /** At effort 1. */
  private static final long WORK_PER_OPERATOR = 300 * Work.MILLISECOND;

  private static final long MOST_WORK = 20 * Work.SECOND;

  final Catalogue catalogue;
  final DesignSpace space;

  private final AcceleratorProblem problem;
  private final SearchOptions options;
  private final ErrorPropagation propagation;
  private final boolean isTight;
  private final SplittableRandom random;

  /** {@code worstCase} is a distance that every design must be proved to keep. */
  ComponentSelection(
      AcceleratorProblem problem,
      AcceleratorFlow.Settings settings,
      SearchOptions options,
      Optional<BigInteger> worstCase,
      Budget budget,
      Consumer<String> notes) {
    this.problem = problem;
    this.options = options;
    random = new SplittableRandom(options.seed());
    int[] exactOutputs = problem.layout().outsideWords(problem.source());
    boolean mayNarrow = settings.polishes() && worstCase.isEmpty() && exactOutputs.length == 0;
    NamedWords words =
        problem
            .data()
            .filter(data -> mayNarrow)
            .map(data -> OperatorGraph.narrowed(problem.words(), data.tableRanges()))
            .orElse(problem.words());
    if (!words.equals(problem.words())) {
      noteNarrowSignedInputs(problem.data().orElseThrow().tableRanges(), notes);
    }
    var graph = new OperatorGraph(problem.file(), words, settings.exactNames(), exactOutputs);
    LibraryForms library =
        LibraryForms.read(
            settings.components(),
            graph,
            worstCase.isPresent(),
            options.workers(),
            budget.share(READING_SHARE),
            notes);
    catalogue =
        new Catalogue(
            graph,
            library,
            problem.draw(Catalogue.PROFILE_SAMPLES, 1, random).vectors(),
            problem.maxDepth() <= problem.source().depth(),
            options.workers(),
            budget.share(PROFILING_SHARE));
    propagation = new ErrorPropagation(catalogue, problem.layout().words());
    isTight = words.equals(problem.words()) && propagation.isTight();
    space = new DesignSpace(catalogue, goal(worstCase, settings.wantsFront()));
    requireSameFunction();
  }

  /** A distance that a design is proved to keep on every input. */
  Optional<BigInteger> worstCaseOf(Design design) {
    return isTight ? Optional.of(propagation.worstCase(design.binding())) : Optional.empty();
  }

  /**
   * Searches for a design whose means take a share of their bounds. The sample differs from the
   * data, so after each stage the best design is checked on the data, and the target is corrected.
   */
  Optional<Fidelity> search(
      Strategy strategy,
      double share,
      DataCheck check,
      Budget budget,
      double timeShare,
      IntConsumer fewestGates) {
    space.scaleMeans(1 / share);
    double leastScale = problem.bounds().ssim().isPresent() ? LEAST_SSIM_SCALE : 1;
    Runnable calibrate =
        () -> {
          Design best = space.front().bestWithin(1).orElse(null);
          if (best != null && best.meanError() > 0 && budget.secondsLeft() > 4 * check.seconds()) {
            double scale = check.error(catalogue.build(best.binding())) / best.meanError();
            space.scaleMeans(Math.min(2, Math.max(leastScale, scale)) / share);
            fewestGates.accept(best.gates());
          }
        };
    long work = Math.min(MOST_WORK, WORK_PER_OPERATOR * (catalogue.graph().size() + 1));
    return new BindingSearch(space, options.workers(), random.nextLong(), calibrate)
        .run(strategy, budget, timeShare, (long) (options.effort() * work));
  }

  /** The front's designs up to an error, where the target is 1. The fewest gates come first. */
  List<Design> designsWithin(double limit) {
    return space.front().members().stream()
        .filter(design -> space.error(design) <= limit && design.worstError() <= 1)
        .toList();
  }

  /** Their top bits do change, so the note on inputs that never change misses them. */
  private void noteNarrowSignedInputs(Map<String, Interval> ranges, Consumer<String> notes) {
    var narrow = new ArrayList<String>();
    for (Port port : problem.words().design().ports()) {
      Interval seen = ranges.get(port.name());
      if (seen != null && seen.isSigned() && seen.width() < port.width()) {
        narrow.add(port.name() + " from " + seen.min() + " to " + seen.max());
      }
    }
    if (!narrow.isEmpty()) {
      notes.accept(
          "the result may be wrong far outside the data's ranges: " + Source.abridge(narrow, ", "));
    }
  }

  private DesignSpace.Goal goal(Optional<BigInteger> worstCase, boolean countsDepth) {
    boolean hasSsim = problem.bounds().ssim().isPresent();
    Samples sample =
        problem.draw(hasSsim ? SSIM_SAMPLES : SAMPLES, hasSsim ? SSIM_PATCH : 1, random);
    return new DesignSpace.Goal(
        problem.bounds(),
        () -> problem.meterOn(sample, SSIM_STRIDE),
        worstCase.map(this::worstErrors).orElse(() -> (binding, graph) -> 0),
        problem.maxDepth(),
        countsDepth);
  }

  private Supplier<ToDoubleBiFunction<int[], Aig>> worstErrors(BigInteger limit) {
    double bound = limit.doubleValue();
    if (isTight) {
      return () ->
          (binding, graph) ->
              QualityBounds.ratio(propagation.worstCase(binding).doubleValue(), bound);
    }
    Samples anyInputs = problem.uniform(4 * SAMPLES, random);
    return () -> {
      QualityMeter meter = problem.meterOn(anyInputs, 0);
      return (binding, graph) ->
          QualityBounds.ratio(
              Math.floor(UNSEEN_WORST_CASE * meter.measure(graph).error(Metric.WCE)), bound);
    };
  }

  /** A proof by construction speaks of the words, so they are compared with the source's gates. */
  private void requireSameFunction() {
    Aig exact = catalogue.build(new int[catalogue.graph().size()]);
    if (problem.meterOn(problem.draw(SAMPLES, 1, random), 0).measure(exact).error(Metric.WCE) > 0) {
      throw new IllegalStateException(problem.file() + ": its words differ from its gates");
    }
  }
}
