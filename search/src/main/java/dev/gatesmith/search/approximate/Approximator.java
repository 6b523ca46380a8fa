package dev.gatesmith.search.approximate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.equivalence.Equivalence;
import dev.gatesmith.circuit.equivalence.Verdict;
import dev.gatesmith.circuit.error.Figure;
import dev.gatesmith.circuit.error.Metric;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.model.inference.Policy;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest circuit that it can certify to be within some bounds: the exact passes first,
 * then lanes of annealing side by side, then the certification of their best.
 */
public final class Approximator {
  /** Without a deadline the number is fixed, so that the result does not depend on the threads. */
  private static final int COUNTED_LANES = 2;

  private static final int MOST_LANES = 16;
  private static final long MEMORY_PER_LANE = 500L << 20;
  private static final double OPENING_SHARE = 0.12;
  private static final double SEARCH_SHARE = 0.94;

  /** After this share of the search, every lane goes on from the best circuit of all. */
  private static final double JOINING = 0.85;

  /** Each lane's work at effort 1, in nanoseconds, roughly. */
  private static final double WORK_PER_GATE = 12e6;

  private static final double MOST_WORK = 20e9;

  /** Samples are sized as for at least this much work, so that a brief search certifies as well. */
  private static final double LEAST_PLANNED_WORK = 2e9;

  private static final double LEAST_CERTIFYING_SECONDS = 0.1;
  private static final double CERTIFYING_SECONDS_AFTER_CANCELLING = 1;
  private static final int EXACT_ROUNDS = 6;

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

  private final Aig source;
  private final Options options;
  private final SplittableRandom seeds;
  private final ToDoubleFunction<Aig> meter;
  private @Nullable Aig opened;
  private @Nullable Candidate previous;
  private boolean hadTimeOuts;

  public Approximator(Aig source, Options options) {
    this.source = source;
    this.options = options;
    seeds = new SplittableRandom(options.seed());
    meter = options.cost().meters().get();
  }

  /** May be called again with looser bounds, and then goes on from the result before. */
  public Result approximate(Requirements goal, Budget budget, Listener listener) {
    boolean isExactOnly = options.engines().equals(Set.of(Engine.PASSES)) || goal.allowsNoError();
    Aig start = open(goal, budget.share(isExactOnly ? 0.5 : OPENING_SHARE));
    if (isExactOnly || start.gateCount() + start.inputCount() == 0) {
      return exactResult(shrinkExactly(start, goal, budget), 0, Optional.empty());
    }
    double work =
        budget.hasDeadline()
            ? 1e9 * budget.secondsLeft()
            : options.effort() * Math.min(MOST_WORK, WORK_PER_GATE * (start.gateCount() + 10));
    double planned = budget.hasDeadline() ? work : Math.max(work, LEAST_PLANNED_WORK);
    var plan = new Plan(source, goal, planned, seeds.nextLong());
    if (plan.unreachable().isPresent()) {
      return exactResult(shrinkExactly(start, goal, budget), 0, plan.unreachable());
    }
    Candidate origin = origin(start, plan, budget);
    var candidates =
        new ArrayList<>(search(origin, plan, work, budget.share(SEARCH_SHARE), listener));
    candidates.removeIf(candidate -> Candidate.CHEAPEST_FIRST.compare(candidate, origin) >= 0);
    var certifier = new Certifier(source, plan, options.workers(), seeds, () -> certifying(budget));
    Optional<Certifier.Certificate> certificate = certifier.certify(candidates);
    if (certificate.isEmpty()) {
      return exactResult(origin.graph(), certifier.tries(), Optional.empty());
    }
    Candidate best = certificate.get().candidate();
    previous = best;
    Map<Engine, Integer> saved = best.credits().toMap(options.engines(), best.graph().gateCount());
    return new Result(
        best.graph(),
        certificate.get().figures(),
        certifier.tries(),
        hadTimeOuts,
        Optional.empty(),
        saved);
  }

  private Aig open(Requirements goal, Budget budget) {
    if (opened == null) {
      boolean usesPasses = options.engines().contains(Engine.PASSES);
      opened = usesPasses ? new Passes(goal.maxDepth()).open(source, budget) : source;
    }
    return opened;
  }

  private Aig shrinkExactly(Aig start, Requirements goal, Budget budget) {
    Aig best = cheaper(source, start);
    Budget time = budget.share(0.6);
    for (int i = 0;
        i < EXACT_ROUNDS && options.engines().contains(Engine.PASSES) && time.remains();
        i++) {
      best = cheaper(best, new Passes(goal.maxDepth()).round(best, seeds, time));
    }
    return best;
  }

  private Aig cheaper(Aig one, Aig other) {
    return other.equals(one) || meter.applyAsDouble(other) > meter.applyAsDouble(one) ? one : other;
  }

  /** What SAT proves of the lanes' circuits is against this one, so it must equal the source. */
  private Candidate origin(Aig start, Plan plan, Budget budget) {
    Aig graph = cheaper(source, start);
    if (plan.witnessWords > 0) {
      var proof = Equivalence.Options.withConflicts(10 * plan.conflicts);
      Verdict verdict = Equivalence.check(source, graph, proof, budget.share(OPENING_SHARE));
      graph = verdict instanceof Verdict.Proved ? graph : source;
    }
    return new Candidate(
        graph,
        meter.applyAsDouble(graph),
        Wiring.weightOf(graph, options.cost().kind()),
        Collections.nCopies(plan.terms.size(), 0.0),
        true,
        creditsOfPasses(graph));
  }

  private List<Candidate> search(
      Candidate origin, Plan plan, double work, Budget budget, Listener listener) {
    Workers workers = options.workers();
    long room = Math.max(1, Runtime.getRuntime().maxMemory() / MEMORY_PER_LANE);
    int count =
        budget.hasDeadline()
            ? (int) Math.min(Math.min(workers.threads(), MOST_LANES), room)
            : COUNTED_LANES;
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(count).toList();
    var progress = new Progress(count, listener);
    List<Lane> lanes =
        workers.map(
            count,
            index -> {
              var lane = new Lane(origin, plan, options, work, randoms.get(index), budget);
              lane.listen(same -> progress.update(index, same));
              lane.descend(
                  previous == null ? origin : lane.admit(previous.graph(), previous.credits()),
                  JOINING);
              return lane;
            });
    Candidate best =
        Collections.min(lanes.stream().map(Lane::best).toList(), Candidate.CHEAPEST_FIRST);
    workers.forEach(count, index -> lanes.get(index).polish(best));
    hadTimeOuts = plan.requiresProof() && lanes.get(0).isMostlyUndecided();
    var front = new Front();
    lanes.forEach(lane -> lane.front().forEach(front::add));
    return front.members();
  }

  /** Tells the listener of all lanes as one. */
  private static final class Progress {
    private final double[] sharesDone;
    private final Listener listener;
    private double leastCost = Double.POSITIVE_INFINITY;

    Progress(int lanes, Listener listener) {
      sharesDone = new double[lanes];
      this.listener = listener;
    }

    synchronized void update(int index, Lane lane) {
      sharesDone[index] = Math.min(1, lane.shareDone());
      leastCost = Math.min(leastCost, lane.best().cost());
      listener.progressed(leastCost, Arrays.stream(sharesDone).average().orElse(1));
    }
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
    return Credits.none(source).raisedTo(Engine.PASSES, graph.gateCount());
  }
}
