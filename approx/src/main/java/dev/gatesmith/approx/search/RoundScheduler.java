package dev.gatesmith.approx.search;

import dev.gatesmith.approx.engine.ExactPasses;
import dev.gatesmith.approx.engine.Resubstitution;
import dev.gatesmith.approx.engine.WindowRewriter;
import dev.gatesmith.approx.estimation.Sample;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.ErrorConstraint;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.approx.template.TemplateRewriter;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.GainLedger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Schedules the rounds of one chain, so that each engine gets its share of the work. */
final class RoundScheduler {
  /** A sweep is a step for each gate. */
  private static final double SWEEPS_PER_ROUND = 12;

  /** However large the circuit, the penalty weights get this many rounds to converge. */
  private static final double FEWEST_ROUNDS = 70;

  private static final int FEWEST_STEPS = 6;
  private static final double SHORT_ROUND_STEPS = 16;

  /** In gates. Each round draws its own, from 0.6 to 1.4 times this. */
  private static final double TEMPERATURE = 0.45;

  /** For a round too short to remove again the gates that it would add. */
  private static final double LOW_TEMPERATURE = 0.1;

  private static final double PENALTY_FACTOR = 4;

  /** Annealing overfits its sample, so it may use only this share of the error that is left. */
  private static final double SAMPLED_HEADROOM = 0.85;

  /** A round at the ports comes once in this many, or at once if the last one saved gates. */
  private static final int ROUNDS_PER_PRUNING = 8;

  private static final int STEPS_PER_PORT = 3;
  private static final double PASS_SHARE = 0.1;
  private static final double TEMPLATE_SHARE = 0.15;

  /** The model's share of the work while it has been credited with no gate. */
  private static final double LEAST_MODEL_SHARE = 0.005;

  /** The model's further share if every gate that approximation has saved is credited to it. */
  private static final double EARNED_MODEL_SHARE = 0.5;

  /** The model is slow until it has been compiled, which a very short run cannot afford. */
  private static final double MODEL_START = 3e7;

  /**
   * What a round is asked for.
   *
   * @param isShort whether to make only a few changes, for the mapped cost to judge
   * @param errorLimit the limit on each normalized error
   * @param ramp the share of the worst-case bounds that the template may use
   * @param isHardToProve whether SAT has lately failed to decide the worst-case bounds
   */
  record Request(
      Candidate from,
      PenaltyWeights penaltyWeights,
      boolean isShort,
      double errorLimit,
      double ramp,
      boolean isHardToProve) {}

  /**
   * What a round made, and how many sweeps it counts as.
   *
   * @param needsProof whether it may have changed signals whose errors no sample would show
   */
  record Outcome(
      Aig graph, GainLedger<Engine> credits, Engine engine, double sweeps, boolean needsProof) {}

  private final SearchOptions options;
  private final Plan plan;
  private final Sample sample;
  private final double totalWork;
  private final SplittableRandom random;
  private final Budget budget;

  /**
   * The first engine that is on. Constants, substitution and resubstitution come first, and share
   * their rounds.
   */
  private final Engine firstEngine;

  private final Map<Engine, Double> spentByEngine = new EnumMap<>(Engine.class);
  private @Nullable Annealer lastAnnealer;
  private @Nullable Candidate lastPruned;
  private long work;
  private long totalSteps;
  private int roundsToPruning;

  /** Scales the length of a round. It falls while the validator rejects rounds. */
  private double lengthScale = 1;

  RoundScheduler(
      SearchOptions options,
      Plan plan,
      Sample sample,
      double totalWork,
      SplittableRandom random,
      Budget budget) {
    this.options = options;
    this.plan = plan;
    this.sample = sample;
    this.totalWork = totalWork;
    this.random = random;
    this.budget = budget;
    firstEngine = Collections.min(options.engines());
  }

  long steps() {
    return totalSteps;
  }

  long work() {
    return work;
  }

  void noteVerdict(boolean isPassed) {
    lengthScale = isPassed ? Math.min(1, 1.5 * lengthScale) : Math.max(1e-4, 0.7 * lengthScale);
  }

  Outcome run(Request request) {
    if (firstEngine == Engine.CONSTANTS && !request.isShort && roundsToPruning-- <= 0) {
      return prune(request);
    }
    Engine engine = nextEngine(request.from);
    double before = spent();
    Scope scope = request.isHardToProve ? Scope.HARMLESS : Scope.ALL;
    Outcome outcome =
        switch (engine) {
          case PASSES -> runPasses(request.from);
          case TEMPLATE -> runTemplate(request);
          default -> anneal(engine, scope, request);
        };
    spentByEngine.merge(engine, spent() - before, Double::sum);
    return outcome;
  }

  /** Ties inputs and outputs to constants, which shrinks a large circuit the fastest. */
  private Outcome prune(Request request) {
    boolean keepsLogic = plan.requiresProof() && request.isHardToProve;
    Outcome outcome = anneal(Engine.CONSTANTS, keepsLogic ? Scope.OUTPUTS : Scope.PORTS, request);
    boolean hasSaved = outcome.graph.gateCount() < request.from.graph().gateCount();
    boolean isAgain = request.from.equals(lastPruned);
    lastPruned = request.from;
    roundsToPruning = hasSaved && !isAgain ? 0 : keepsLogic ? 1 : ROUNDS_PER_PRUNING;
    return outcome;
  }

  /**
   * A round of passes cannot be cut short, so it waits until its share of the work covers half of
   * it.
   */
  private Engine nextEngine(Candidate from) {
    if (isOwed(Engine.PASSES, PASS_SHARE * spent() - ExactPasses.workOf(from.graph()) / 2.0)) {
      return Engine.PASSES;
    }
    if (isOwed(Engine.TEMPLATE, TEMPLATE_SHARE * spent())) {
      return Engine.TEMPLATE;
    }
    return isOwed(Engine.TRANSFORMER, modelShare(from.credits()) * spent() - MODEL_START)
        ? Engine.TRANSFORMER
        : firstEngine;
  }

  /** Grows with the model's part of the gates that approximation has saved so far. */
  static double modelShare(GainLedger<Engine> credits) {
    Map<Engine, Integer> saved = credits.toMap();
    int byModel = saved.getOrDefault(Engine.TRANSFORMER, 0);
    int byAll = saved.values().stream().mapToInt(Integer::intValue).sum();
    int byApproximation = byAll - saved.getOrDefault(Engine.PASSES, 0);
    return LEAST_MODEL_SHARE + (byModel > 0 ? EARNED_MODEL_SHARE * byModel / byApproximation : 0);
  }

  /**
   * The work so far, in nanoseconds. Under a deadline it is read from the clock, since counted work
   * leaves out JIT compilation.
   */
  private double spent() {
    return budget.hasDeadline() ? totalWork - 1e9 * budget.secondsLeft() : (double) work;
  }

  private boolean isOwed(Engine engine, double due) {
    return options.engines().contains(engine) && spentByEngine.getOrDefault(engine, 0.0) < due;
  }

  private Outcome runPasses(Candidate from) {
    Aig graph = new ExactPasses(plan.requirements.maxDepth()).round(from.graph(), random, budget);
    work += ExactPasses.workOf(from.graph());
    return new Outcome(
        graph, from.credits().credit(Engine.PASSES, graph.gateCount()), Engine.PASSES, 1, false);
  }

  private Outcome runTemplate(Request request) {
    var rewriter = new TemplateRewriter(plan, sample, random, budget);
    Aig graph = rewriter.rewrite(request.from.graph(), request.ramp);
    work += rewriter.work();
    totalSteps++;
    GainLedger<Engine> credits = request.from.credits().credit(Engine.TEMPLATE, graph.gateCount());
    return new Outcome(graph, credits, Engine.TEMPLATE, 1, true);
  }

  private Outcome anneal(Engine engine, Scope scope, Request request) {
    if (!sample.isWhole() && (lengthScale < 1 || !request.isShort) && random.nextBoolean()) {
      work += sample.draw();
    }
    Cost.Kind kind = options.cost().kind();
    var annealer = new Annealer(request.from, plan, sample, kind, random, lastAnnealer);
    lastAnnealer = annealer;
    boolean isModel = engine == Engine.TRANSFORMER;
    boolean isPruning = scope == Scope.PORTS || scope == Scope.OUTPUTS;
    int size = request.from.graph().gateCount() + FEWEST_STEPS;
    Budget time =
        isModel && budget.hasDeadline() ? budget.atMost(totalWork / FEWEST_ROUNDS / 1e9) : budget;
    BooleanSupplier proposer =
        isModel
            ? new WindowRewriter(annealer.context(), Objects.requireNonNull(options.policy()), time)
                ::propose
            : new Resubstitution(
                    annealer.context(), isPruning ? Set.of(engine) : options.engines(), kind)
                ::propose;
    double maxWork =
        2.0 * annealer.work() + totalWork / FEWEST_ROUNDS * (isModel ? 0.25 : isPruning ? 4 : 1);
    annealer.run(
        isPruning
            ? pruning(request, scope, maxWork)
            : annealing(request, scope, isModel, size, maxWork),
        proposer,
        time);
    work += annealer.work();
    totalSteps += annealer.steps();
    Aig graph = annealer.graph();
    double sweeps = Math.max(1, (double) annealer.steps() / size);
    return new Outcome(
        graph,
        annealer.credits().credit(engine, graph.gateCount()),
        engine,
        sweeps,
        scope == Scope.ALL);
  }

  private Annealer.Round pruning(Request request, Scope scope, double maxWork) {
    Aig graph = request.from.graph();
    double share = scope == Scope.OUTPUTS ? 1 : lengthScale;
    long steps = (long) (share * STEPS_PER_PORT * (graph.inputCount() + graph.outputCount()));
    return new Annealer.Round(
        scope,
        Math.max(FEWEST_STEPS, steps),
        maxWork,
        0,
        1,
        request.penaltyWeights.values(),
        headroom(request));
  }

  private Annealer.Round annealing(
      Request request, Scope scope, boolean isModel, int size, double maxWork) {
    double length =
        request.isShort
            ? SHORT_ROUND_STEPS * StrictMath.pow(4 * size / SHORT_ROUND_STEPS, random.nextDouble())
            : isModel ? size : SWEEPS_PER_ROUND * size;
    long steps = Math.max(FEWEST_STEPS, (long) (lengthScale * length));
    double temperature =
        isModel || steps < size ? LOW_TEMPERATURE : TEMPERATURE * (0.6 + 0.8 * random.nextDouble());
    double penaltyFactor =
        isModel || request.isShort || random.nextInt(4) == 0 ? 1 : PENALTY_FACTOR;
    return new Annealer.Round(
        scope,
        steps,
        maxWork,
        temperature,
        penaltyFactor,
        request.penaltyWeights.values(),
        headroom(request));
  }

  private List<Double> headroom(Request request) {
    var headroom = new ArrayList<Double>();
    for (int constraint = 0; constraint < plan.constraints.size(); constraint++) {
      double left =
          Math.max(0, request.errorLimit - request.from.normalizedErrors().get(constraint));
      double usable = sample.isWhole() ? left : SAMPLED_HEADROOM * left;
      headroom.add(plan.constraints.get(constraint).isBound() ? usable : ErrorConstraint.HUGE);
    }
    return headroom;
  }
}
