package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import dev.gatesmith.verify.error.Ceiling;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest circuit that it can certify to be within some bounds: the exact passes first,
 * then lanes of annealing side by side, then the certification of their best.
 */
public final class Approximator {
  private static final double OPENING_SHARE = 0.22;
  private static final double SEARCH_SHARE = 0.94;

  /** Each lane's work at effort 1, in nanoseconds, roughly. */
  private static final double WORK_PER_GATE = 12e6;

  private static final double MOST_WORK = 20e9;

  /** Samples are sized as for at least this much work, so that a brief search certifies as well. */
  private static final double LEAST_PLANNED_WORK = 2e9;

  private static final double LEAST_CERTIFYING_SECONDS = 0.1;
  private static final double CERTIFYING_SECONDS_AFTER_CANCELLING = 1;

  /** Where only the passes run, their share of the time. The rest is the proof's. */
  private static final double EXACT_SHARE = 0.8;

  /** The proof that the opening passes were exact gets this many times the work of a round's. */
  private static final int CONFLICTS_OF_ORIGIN = 10;

  private static final double ORIGIN_PROOF_SHARE = 0.1;

  /**
   * What to run.
   *
   * @param effort scales the counted work of a run without a deadline
   * @param policy the model, needed if the transformer is among the engines
   */
  public record Options(
      Cost cost,
      Set<Engine> engines,
      double effort,
      long seed,
      Workers workers,
      @Nullable Policy policy) {}

  /**
   * A bound that is too small to certify.
   *
   * @param least the smallest bound that the same work could certify
   * @param patterns how many that work can test
   */
  public record Unreachable(Metric metric, BigDecimal least, long patterns) {}

  /**
   * The cheapest circuit that was certified.
   *
   * @param figures one for each bound; empty if the graph is exact by the proof of each step
   * @param failedTries the candidates that failed their certification
   * @param hadTimeOuts whether SAT left most of the worst-case proofs undecided
   * @param saved the gates saved by each engine; they add up to the whole saving
   */
  public record Result(
      Aig graph,
      Map<Metric, Figure> figures,
      int failedTries,
      boolean hadTimeOuts,
      Optional<Unreachable> unreachable,
      Map<Engine, Integer> saved) {}

  /** Hears of the least cost so far, from any thread. */
  public interface Listener {
    void progressed(double cost, double shareDone);
  }

  private record Priced(Aig graph, double cost) {}

  private final Priced source;
  private final Options options;
  private final SplittableRandom seeds;
  private final ToDoubleFunction<Aig> meter;

  /** The cheapest exact circuit so far; null until the passes have opened. */
  private @Nullable Priced exact;

  /** The result of the call before, and the ceilings that it was found under. */
  private @Nullable Candidate previous;

  private List<Ceiling> previousCeilings = List.of();
  private boolean hadTimeOuts;

  /** Takes the source's cost, which the caller has and which can take long to find. */
  public Approximator(Aig source, double sourceCost, Options options) {
    this.source = new Priced(source, sourceCost);
    this.options = options;
    seeds = new SplittableRandom(options.seed());
    meter = options.cost().meters().get();
  }

  /** May be called again with looser bounds, and then goes on from the result before. */
  public Result approximate(Requirements requirements, Budget budget, Listener listener) {
    hadTimeOuts = false;
    if (options.engines().equals(Set.of(Engine.PASSES))
        || requirements.allowsNoError()
        || source.graph.inputCount() == 0) {
      return exactResult(
          open(requirements, budget.share(EXACT_SHARE), listener).graph, 0, Optional.empty());
    }
    double usualWork = workFor(source.graph, budget);
    double planned = budget.hasDeadline() ? usualWork : Math.max(usualWork, LEAST_PLANNED_WORK);
    var plan = new Plan(source.graph, requirements, planned, seeds.nextLong());
    if (plan.unreachable().isPresent()) {
      return exactResult(
          open(requirements, budget.share(EXACT_SHARE), listener).graph, 0, plan.unreachable());
    }
    Priced start = open(requirements, budget.share(OPENING_SHARE), listener);
    Candidate origin = origin(start, plan, budget);
    var front = new Front();
    if (budget.remains()) {
      Budget time = budget.share(SEARCH_SHARE);
      var lanes = new Lanes(plan, options, seeds, time, listener);
      Lanes.Found found = lanes.search(origin, previous, workFor(origin.graph(), time));
      found.candidates().forEach(front::add);
      hadTimeOuts = plan.requiresProof() && found.isMostlyUndecided();
    }
    if (previous != null) {
      front.add(previous.within(previousCeilings, plan.ceilings));
    }
    front.removeIf(candidate -> candidate.cost() >= start.cost);
    return certify(front, start, plan, budget);
  }

  private Result certify(Front front, Priced fallback, Plan plan, Budget budget) {
    var certifier =
        new Certifier(source.graph, plan, options.workers(), seeds, () -> certifying(budget));
    Optional<Certifier.Certificate> certificate = certifier.certify(front.members());
    if (certificate.isEmpty()) {
      return exactResult(fallback.graph, certifier.tries(), Optional.empty());
    }
    Candidate best = certificate.get().candidate();
    previous = best;
    previousCeilings = plan.ceilings;
    Map<Engine, Integer> saved = best.credits().toMap(options.engines(), best.graph().gateCount());
    return new Result(
        best.graph(),
        certificate.get().figures(),
        certifier.tries(),
        hadTimeOuts,
        Optional.empty(),
        saved);
  }

  private double workFor(Aig graph, Budget budget) {
    return budget.hasDeadline()
        ? 1e9 * budget.secondsLeft()
        : options.effort() * Math.min(MOST_WORK, WORK_PER_GATE * graph.nodeCount());
  }

  private Priced open(Requirements requirements, Budget budget, Listener listener) {
    if (exact == null) {
      var passes = new Passes(requirements.maxDepth());
      Runnable heartbeat = () -> listener.progressed(source.cost, 0);
      exact =
          cheaper(
              source, passes.optimize(source.graph, options, seeds.nextLong(), budget, heartbeat));
    }
    return exact;
  }

  private Priced cheaper(Priced known, Aig other) {
    double cost = other.equals(known.graph) ? known.cost : meter.applyAsDouble(other);
    return cost > known.cost ? known : new Priced(other, cost);
  }

  /** What SAT proves of the lanes' circuits is against this one, so it must equal the source. */
  private Candidate origin(Priced start, Plan plan, Budget budget) {
    var proof = Equivalence.Options.withConflicts(CONFLICTS_OF_ORIGIN * plan.conflicts);
    boolean isSound =
        plan.witnessWords == 0
            || Equivalence.check(source.graph, start.graph, proof, budget.share(ORIGIN_PROOF_SHARE))
                instanceof Verdict.Proved;
    Priced origin = isSound ? start : source;
    return new Candidate(
        origin.graph,
        origin.cost,
        Wiring.weightOf(origin.graph, options.cost().kind()),
        Collections.nCopies(plan.terms.size(), 0.0),
        true,
        creditsOfPasses(origin.graph));
  }

  /** A late or cancelled run still gets a moment, since its result is worth nothing untested. */
  private static Budget certifying(Budget budget) {
    if (budget.isCancelled()) {
      return Budget.ofSeconds(CERTIFYING_SECONDS_AFTER_CANCELLING);
    }
    return Budget.ofSeconds(Math.max(LEAST_CERTIFYING_SECONDS, 0.7 * budget.secondsLeft()));
  }

  private Result exactResult(Aig graph, int failedTries, Optional<Unreachable> unreachable) {
    Map<Engine, Integer> saved = creditsOfPasses(graph).toMap(options.engines(), graph.gateCount());
    return new Result(graph, Map.of(), failedTries, hadTimeOuts, unreachable, saved);
  }

  private Credits creditsOfPasses(Aig graph) {
    return Credits.none(source.graph).raisedTo(Engine.PASSES, graph.gateCount());
  }
}
