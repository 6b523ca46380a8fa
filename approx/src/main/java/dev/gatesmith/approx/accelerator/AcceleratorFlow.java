package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.accelerator.AcceleratorOutcome.Bound;
import dev.gatesmith.approx.accelerator.AcceleratorOutcome.Checked;
import dev.gatesmith.approx.accelerator.AcceleratorOutcome.OnData;
import dev.gatesmith.approx.accelerator.binding.Catalogue;
import dev.gatesmith.approx.accelerator.quality.QualityMeter;
import dev.gatesmith.approx.accelerator.quality.QualityMeter.Part;
import dev.gatesmith.approx.accelerator.strategy.Design;
import dev.gatesmith.approx.accelerator.strategy.Fidelity;
import dev.gatesmith.approx.accelerator.strategy.Strategy;
import dev.gatesmith.approx.engine.ExactPasses;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.PlannedWork;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.approx.search.ProgressListener;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Approximates one accelerator. It binds a component to each operator, optimizes the result
 * exactly, polishes its gates, and returns the cheapest circuit that passes on the data and is
 * certified for the bounds on all inputs.
 *
 * <pre>{@code
 * var settings = new AcceleratorFlow.Settings(Strategy.ANNEAL, folders, List.of(), true, false);
 * var flow = new AcceleratorFlow(problem, settings, options, problem.source().gateCount());
 * Aig smaller = flow.run(Budget.ofSeconds(10), (cost, done) -> {}).best().graph();
 * }</pre>
 */
public final class AcceleratorFlow {
  /** The share of the bounds that components may use where polishing follows. */
  private static final double BOUND_BEFORE_POLISHING = 0.7;

  /** The share of the time for choosing components, with and without polishing. */
  private static final double SELECTING_SHARE = 0.4;

  private static final double SELECTING_SHARE_ALONE = 0.75;

  /** The shares of the time then left for exact optimization, with and without polishing. */
  private static final double EXACT_SHARE = 0.08;

  private static final double EXACT_SHARE_ALONE = 0.6;

  /** The share of the time that is kept for a front's other designs. */
  private static final double FRONT_SHARE = 0.25;

  private static final int MOST_FRONT_DESIGNS = 24;

  /** A design this far past the target on the sample may still pass on the data. */
  private static final double WORTH_CHECKING = 1.15;

  /** Time is kept for this many checks on the data at the end. */
  private static final int TRIES_KEPT_FREE = 5;

  private static final long EQUIVALENCE_CONFLICTS = 20_000;
  private static final double LEAST_PLANNED_WORK = 2.0 * Work.SECOND;

  /**
   * How to search.
   *
   * @param components files and folders of components
   * @param exactNames nets and instances whose operators stay exact; then nothing may be polished
   */
  public record Settings(
      Strategy strategy,
      List<Path> components,
      List<String> exactNames,
      boolean polishes,
      boolean wantsFront) {}

  private final AcceleratorProblem problem;
  private final Settings settings;
  private final SearchOptions options;
  private final double sourceCost;
  private final ToDoubleFunction<Aig> costOf;
  private final SplittableRandom seeds;
  private final DataCheck check;
  private final List<String> notes = new ArrayList<>();

  /** Takes the source's cost, which the caller has and which can take long to find. */
  public AcceleratorFlow(
      AcceleratorProblem problem, Settings settings, SearchOptions options, double sourceCost) {
    this.problem = problem;
    this.settings = settings;
    this.options = options;
    this.sourceCost = sourceCost;
    costOf = options.cost().meters().get();
    seeds = new SplittableRandom(options.seed()).split();
    check = new DataCheck(problem, seeds.split());
  }

  /** May be called once. */
  public AcceleratorOutcome run(Budget whole, ProgressListener listener) {
    double kept = Math.min(whole.secondsLeft() / 2, TRIES_KEPT_FREE * check.seconds());
    Budget budget =
        whole.atMost(whole.secondsLeft() - kept).share(settings.wantsFront ? 1 - FRONT_SHARE : 1);
    PlannedWork work = plannedWork(budget);
    var certification = new Certification(problem, work, options.workers(), seeds.split(), costOf);
    var selection =
        new ComponentSelection(
            problem, settings, options, certification.worstCaseToProve(), budget, notes::add);
    double share = settings.polishes ? BOUND_BEFORE_POLISHING : 1;
    double costPerGate = sourceCost / Math.max(1, problem.source().gateCount());
    Optional<Fidelity> fidelity =
        selection.search(
            settings.strategy,
            share,
            check,
            budget,
            settings.polishes ? SELECTING_SHARE : SELECTING_SHARE_ALONE,
            gates -> listener.progressed(costPerGate * gates, 0));

    double limit = settings.polishes ? 1 : WORTH_CHECKING;
    List<Finalist> finalists = finalists(selection, limit, certification, budget);
    Finalist start =
        optimizeExactly(
            finalists.get(0), budget.share(settings.polishes ? EXACT_SHARE : EXACT_SHARE_ALONE));
    finalists.set(0, start);
    if (settings.polishes && budget.remains()) {
      // Polishing may be too short to use the rest of the bounds, which coarser components can.
      finalists.addAll(finalists(selection, 1 / share, certification, budget.share(0.5)));
      finalists.addAll(polish(start, certification, work, budget, listener));
      finalists.sort(Comparator.comparingDouble(Finalist::cost));
    }
    Checked best = checked(certification.certify(finalists, whole).orElseThrow(), selection);
    return new AcceleratorOutcome(
        best,
        settings.wantsFront ? others(selection, share, certification, whole) : List.of(),
        selection.space.front().members(),
        selection.space.evaluations(),
        fidelity,
        List.copyOf(notes));
  }

  private PlannedWork plannedWork(Budget budget) {
    return budget.hasDeadline()
        ? PlannedWork.timed(budget.secondsLeft(), 1)
        : PlannedWork.counted(
            Math.max(LEAST_PLANNED_WORK, Polishing.countedWork(problem.source(), options)));
  }

  /** The cheapest designs that pass on the data and promise to be certified; last, the source. */
  private List<Finalist> finalists(
      ComponentSelection selection, double limit, Certification certification, Budget budget) {
    List<Design> passed =
        check.passing(
            selection.designsWithin(limit),
            certification.isNeeded() ? Certification.MOST_SCREENED : 1,
            design -> selection.catalogue.build(design.binding()),
            Design::meanError,
            budget);
    var finalists = new ArrayList<>(certification.promising(passed, selection, budget.share(0.3)));
    finalists.removeIf(finalist -> finalist.cost() >= sourceCost);
    finalists.add(
        Finalist.source(problem.source(), sourceCost, selection.catalogue.graph().size()));
    return finalists;
  }

  /** A proof of the worst case carries over only if the two graphs are proved equivalent. */
  private Finalist optimizeExactly(Finalist start, Budget budget) {
    Aig graph =
        new ExactPasses(problem.maxDepth())
            .optimize(start.graph(), options, seeds.nextLong(), budget.share(0.85), () -> {});
    double cost = graph.equals(start.graph()) ? start.cost() : costOf.applyAsDouble(graph);
    var proof = Equivalence.Options.withConflicts(EQUIVALENCE_CONFLICTS);
    boolean isBetter =
        cost < start.cost()
            && (problem.boundsOnAllInputs().isEmpty()
                || Equivalence.check(start.graph(), graph, proof, budget)
                    instanceof Verdict.Proved);
    return isBetter ? start.restructured(graph, cost) : start;
  }

  private List<Finalist> polish(
      Finalist start,
      Certification certification,
      PlannedWork work,
      Budget budget,
      ProgressListener listener) {
    Budget time = budget.share(1 - certification.shareOf(budget));
    Finalist source = Finalist.source(problem.source(), sourceCost, start.binding().length);
    List<Candidate> all =
        new Polishing(problem, options, check, seeds.nextLong())
            .polish(
                start.candidate(), source.candidate(), certification.plan(), work, time, listener);
    int wanted = certification.isNeeded() ? Certification.MOST_SCREENED : 1;
    return check
        .passing(all, wanted, Candidate::graph, Candidate::maxNormalizedError, budget)
        .stream()
        .map(each -> (descendsFromSource(each) ? source : start).polishedInto(each))
        .toList();
  }

  /** A chain with time to spare starts again from the source, and its credits then say so. */
  private boolean descendsFromSource(Candidate polished) {
    int gates = polished.graph().gateCount();
    int credited =
        polished.credits().toMap(options.engines(), gates).values().stream()
            .mapToInt(Integer::intValue)
            .sum();
    return gates + credited == problem.source().gateCount();
  }

  /** Designs that are spread evenly over the front within the bounds. Each is certified alone. */
  private List<Checked> others(
      ComponentSelection selection, double share, Certification certification, Budget budget) {
    List<Design> front = selection.designsWithin(WORTH_CHECKING / share);
    int count = Math.min(MOST_FRONT_DESIGNS, front.size());
    var others = new ArrayList<Checked>();
    for (int i = 0; i < count && budget.remains(); i++) {
      Design design = front.get(count == 1 ? 0 : i * (front.size() - 1) / (count - 1));
      if (check.error(selection.catalogue.build(design.binding())) <= 1) {
        Budget time = budget.share(1.0 / (count - i));
        certification
            .certify(certification.promising(List.of(design), selection, time), time)
            .filter(certified -> certified.finalist().cost() <= sourceCost)
            .ifPresent(certified -> others.add(checked(certified, selection)));
      }
    }
    return others;
  }

  private Checked checked(Certification.Certified certified, ComponentSelection selection) {
    Finalist finalist = certified.finalist();
    Catalogue catalogue = selection.catalogue;
    List<Bound> components =
        IntStream.range(0, catalogue.graph().size())
            .mapToObj(
                index ->
                    new Bound(
                        catalogue.graph().operator(index),
                        catalogue.choice(index, finalist.binding()[index])))
            .toList();
    Aig graph = finalist.graph();
    return new Checked(
        graph,
        finalist.isExact(),
        components,
        certified.figures(),
        check.meter().map(meter -> onData(meter, graph)),
        finalist.candidate().credits().toMap(options.engines(), graph.gateCount()));
  }

  private OnData onData(QualityMeter meter, Aig graph) {
    meter.simulate(graph);
    var found =
        new OnData(
            meter.quality(Part.ALL), meter.quality(Part.SEARCHED), meter.quality(Part.HELD_OUT));
    if (Math.max(
            problem.bounds().normalize(found.all()), problem.bounds().normalize(found.heldOut()))
        > 1) {
      throw new IllegalStateException(problem.file() + ": the result breaks a bound on the data");
    }
    return found;
  }
}
