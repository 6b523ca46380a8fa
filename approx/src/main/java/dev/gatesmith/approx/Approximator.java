package dev.gatesmith.approx;

import dev.gatesmith.approx.certification.Certifier;
import dev.gatesmith.approx.engine.ExactPasses;
import dev.gatesmith.approx.network.Wiring;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.PlannedWork;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.approx.problem.SampleSizes;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.approx.problem.UnreachableBound;
import dev.gatesmith.approx.search.ParallelChains;
import dev.gatesmith.approx.search.ParetoFront;
import dev.gatesmith.approx.search.ProgressListener;
import dev.gatesmith.approx.truncation.ProvedSums;
import dev.gatesmith.approx.truncation.TruncatedStart;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.search.GainLedger;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest circuit that it can certify to be within some error bounds. It runs exact
 * optimization, then the truncation of adders and multipliers, then simulated annealing in parallel
 * chains, then certification of the best candidates.
 */
public final class Approximator {
  private static final double OPENING_SHARE = 0.22;

  /** The opening's share where truncated forms will replace what it optimizes. */
  private static final double SHORT_OPENING_SHARE = 0.06;

  /** The most of the time for proving what the words compute. */
  private static final double RECOGNITION_SHARE = 0.5;

  /** An equivalence check of a word with its polynomial gets this share of a chain's work. */
  private static final double RECOGNITION_WORK_SHARE = 0.25;

  /** The least and the greatest share of the time after the opening that is kept for certifying. */
  private static final double LEAST_CERTIFYING_SHARE = 0.06;

  private static final double MOST_CERTIFYING_SHARE = 0.7;

  /** Certification gets this multiple of its expected time, since a machine's speed varies. */
  private static final double CERTIFYING_SLACK = 1.5;

  /** What checking, mapping and writing a small result take on an idle core, in a cold JVM. */
  private static final double FINISHING_SECONDS = 0.4;

  /** Each chain's work for a node at effort 1, in nanoseconds, roughly. */
  private static final double WORK_PER_GATE = 12e6;

  private static final double MOST_WORK = 20e9;

  /** Samples are sized as for at least this much work, so that a brief search certifies as well. */
  private static final double LEAST_PLANNED_WORK = 2e9;

  /**
   * The share of the time for exact optimization when nothing else runs. The rest is for the proof.
   */
  private static final double EXACT_SHARE = 0.8;

  /**
   * The equivalence check of the first exact optimization gets this multiple of the conflicts of a
   * worst-case proof.
   */
  private static final int CONFLICTS_OF_ORIGIN = 10;

  private static final double ORIGIN_PROOF_SHARE = 0.1;

  /**
   * The cheapest circuit that was certified.
   *
   * @param figures one for each bound; empty if the graph is exact by the proof of each step
   * @param saved the gates saved by each engine; they add up to the whole saving
   * @param truncation whether the search started from a truncated form, or why not
   * @param sumProofs how the truncated words were proved to be what they are
   */
  public record Result(
      Aig graph,
      Map<Metric, Figure> figures,
      Optional<UnreachableBound> unreachable,
      Optional<Shortfall> shortfall,
      Map<Engine, Integer> saved,
      TruncatedStart.Status truncation,
      Set<String> sumProofs) {}

  private record Costed(Aig graph, double cost) {}

  /** A result, and the plan that it was found under. */
  private record Certified(Candidate candidate, Plan plan) {}

  private final Costed source;
  private final SearchOptions options;
  private final SplittableRandom seeds;
  private final ToDoubleFunction<Aig> meter;

  /** The cheapest exact circuit so far; null until exact optimization has run. */
  private @Nullable Costed exact;

  /** The result of the call before; null if there was none. */
  private @Nullable Certified previous;

  private ProvedSums sums = ProvedSums.NONE;

  /** How many cores the first exact optimization got. It is used only under a deadline. */
  private double cores = 1;

  /** Takes the source's cost, which the caller has and which can take long to find. */
  public Approximator(Aig source, double sourceCost, SearchOptions options) {
    this.source = new Costed(source, sourceCost);
    this.options = options;
    seeds = new SplittableRandom(options.seed());
    meter = options.cost().meters().get();
  }

  /** May be called again with looser bounds, and then goes on from the result before. */
  public Result approximate(Requirements requirements, Budget budget, ProgressListener listener) {
    double seconds = budget.secondsLeft();
    boolean isExact =
        options.engines().equals(Set.of(Engine.PASSES))
            || requirements.allowsNoError()
            || source.graph.inputCount() == 0;
    Optional<UnreachableBound> unreachable =
        isExact
            ? Optional.empty()
            : new SampleSizes(source.graph, requirements, plannedWork(seconds)).unreachable();
    if (isExact || unreachable.isPresent()) {
      Aig graph = optimizeExactly(requirements, budget.share(EXACT_SHARE), listener).graph;
      return new Result(
          graph,
          Map.of(),
          unreachable,
          Optional.empty(),
          savedByPasses(graph),
          TruncatedStart.Status.UNUSED,
          Set.of());
    }
    long seed = seeds.nextLong();
    recognizeSums(requirements, plannedWork(seconds), budget.share(RECOGNITION_SHARE));
    double opening =
        sums.replaceEveryWordOf(requirements.layout()) ? SHORT_OPENING_SHARE : OPENING_SHARE;
    Costed start = optimizeExactly(requirements, budget.share(opening), listener);
    var plan = new Plan(source.graph, requirements, plannedWork(seconds), seed);
    Budget rest = leavingTimeToFinish(budget);
    Candidate origin = origin(start, plan, rest);
    TruncatedStart.Outcome truncated =
        new TruncatedStart(origin, sums, options.cost(), seed, rest).find(plan);
    return certify(search(origin, truncated, rest, listener), start, truncated, rest);
  }

  /** Truncation is wrong on most inputs and in many bits, so it only serves bounds on distances. */
  private void recognizeSums(Requirements requirements, PlannedWork work, Budget budget) {
    if (!options.engines().contains(Engine.TRUNCATION)
        || !requirements.bounds().keySet().stream().allMatch(Metric::isNumeric)) {
      sums = ProvedSums.NONE;
    } else if (sums.byWord().isEmpty()) {
      long conflicts = Work.toConflicts((long) (RECOGNITION_WORK_SHARE * work.search()));
      sums = ProvedSums.of(source.graph, requirements.layout(), conflicts, budget);
    }
  }

  /** On a busy machine, the caller's checking and writing of the result take longer too. */
  private Budget leavingTimeToFinish(Budget budget) {
    double delay = FINISHING_SECONDS * Math.max(0, 1 / cores - 1);
    return budget.atMost(Math.max(budget.secondsLeft() - delay, budget.secondsLeft() / 2));
  }

  private ParallelChains.Found search(
      Candidate origin,
      TruncatedStart.Outcome truncated,
      Budget budget,
      ProgressListener listener) {
    Plan plan = truncated.plan();
    if (!budget.remains() || options.engines().equals(Set.of(Engine.TRUNCATION))) {
      return new ParallelChains.Found(List.of(), false, 0);
    }
    double needed =
        CERTIFYING_SLACK * plan.certificationWork() / (Work.SECOND * cores * budget.secondsLeft());
    Budget time =
        budget.share(1 - Math.min(MOST_CERTIFYING_SHARE, Math.max(LEAST_CERTIFYING_SHARE, needed)));
    Candidate form = truncated.candidates().stream().findFirst().orElse(null);
    Candidate earlier = previous == null ? null : previous.candidate;
    return new ParallelChains(plan, options, seeds, time, listener)
        .search(origin, form, earlier, workFor(origin.graph(), time));
  }

  private Result certify(
      ParallelChains.Found found,
      Costed fallback,
      TruncatedStart.Outcome truncated,
      Budget budget) {
    Plan plan = truncated.plan();
    var front = new ParetoFront();
    found.candidates().forEach(front::add);
    truncated.candidates().forEach(front::add);
    // The plan names the method of proof, so it must be that of the earlier result too.
    if (previous != null && previous.plan.anchor.isPresent() == plan.anchor.isPresent()) {
      front.add(previous.candidate.within(previous.plan.worstCaseBounds, plan.worstCaseBounds));
    }
    front.removeIf(candidate -> candidate.cost() >= fallback.cost);
    var certifier = new Certifier(source.graph, plan, options.workers(), seeds, budget);
    Optional<Certifier.Certificate> certificate = certifier.certify(front.members());
    Map<Metric, Figure> figures = certificate.map(Certifier.Certificate::figures).orElse(Map.of());
    double cost = certificate.map(each -> each.candidate().cost()).orElse(fallback.cost);
    double gain = fallback.cost > 0 ? 1 - cost / fallback.cost : 1;
    Optional<Shortfall> shortfall =
        Shortfall.of(plan, found, certifier, figures, gain, fallback.graph.gateCount());
    if (certificate.isEmpty()) {
      return new Result(
          fallback.graph,
          figures,
          Optional.empty(),
          shortfall,
          savedByPasses(fallback.graph),
          truncated.status(),
          sums.proofs());
    }
    Candidate best = certificate.get().candidate();
    previous = new Certified(best, plan);
    Map<Engine, Integer> saved = best.credits().toMap(options.engines(), best.graph().gateCount());
    return new Result(
        best.graph(),
        figures,
        Optional.empty(),
        shortfall,
        saved,
        truncated.status(),
        sums.proofs());
  }

  /** Takes the seconds of the whole run, which are infinite without a deadline. */
  private PlannedWork plannedWork(double seconds) {
    return Double.isFinite(seconds)
        ? PlannedWork.timed(seconds, cores)
        : PlannedWork.counted(
            Math.max(LEAST_PLANNED_WORK, workFor(source.graph, Budget.unlimited())));
  }

  private double workFor(Aig graph, Budget budget) {
    return budget.hasDeadline()
        ? Work.SECOND * budget.secondsLeft()
        : options.effort() * Math.min(MOST_WORK, WORK_PER_GATE * graph.nodeCount());
  }

  private Costed optimizeExactly(
      Requirements requirements, Budget budget, ProgressListener listener) {
    if (exact == null) {
      var passes = new ExactPasses(requirements.maxDepth());
      Runnable heartbeat = () -> listener.progressed(source.cost, 0);
      CoreMeter coreMeter = budget.hasDeadline() ? new CoreMeter() : null;
      Aig optimized = passes.optimize(source.graph, options, seeds.nextLong(), budget, heartbeat);
      cores = coreMeter == null ? 1 : coreMeter.cores(options.workers().threads());
      exact = cheaper(source, optimized);
    }
    return exact;
  }

  private Costed cheaper(Costed known, Aig other) {
    double cost = other.equals(known.graph) ? known.cost : meter.applyAsDouble(other);
    return cost > known.cost ? known : new Costed(other, cost);
  }

  /**
   * The circuit that the search starts from. Worst-case bounds are proved against it, so it must be
   * proved equivalent to the source.
   */
  private Candidate origin(Costed start, Plan plan, Budget budget) {
    var proof = Equivalence.Options.withConflicts(CONFLICTS_OF_ORIGIN * plan.conflicts);
    boolean isSound =
        plan.witnessWords == 0
            || Equivalence.check(source.graph, start.graph, proof, budget.share(ORIGIN_PROOF_SHARE))
                instanceof Verdict.Proved;
    Costed origin = isSound ? start : source;
    return new Candidate(
        origin.graph,
        origin.cost,
        Wiring.proxyCostOf(origin.graph, options.cost().kind()),
        Collections.nCopies(plan.constraints.size(), 0.0),
        true,
        creditsOfPasses(origin.graph));
  }

  private Map<Engine, Integer> savedByPasses(Aig graph) {
    return creditsOfPasses(graph).toMap(options.engines(), graph.gateCount());
  }

  private GainLedger<Engine> creditsOfPasses(Aig graph) {
    return GainLedger.startingAt(Engine.class, source.graph.gateCount())
        .credit(Engine.PASSES, graph.gateCount());
  }
}
