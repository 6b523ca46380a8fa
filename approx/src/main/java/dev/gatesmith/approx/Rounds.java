package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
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

/** Has the engines take turns at changing a circuit, each for its share of the work. */
final class Rounds {
  /** A sweep is a step for each gate. */
  private static final double SWEEPS_PER_ROUND = 12;

  /** However large the circuit, the prices get this many rounds to find their level. */
  private static final double FEWEST_ROUNDS = 70;

  private static final int FEWEST_STEPS = 6;
  private static final double SHORT_ROUND_STEPS = 16;

  /** In gates. Each round draws its own, from 0.6 to 1.4 times this. */
  private static final double TEMPERATURE = 0.45;

  /** For a round too short to take out again the gates that it would add. */
  private static final double LOW_TEMPERATURE = 0.1;

  private static final double CAUTION = 4;

  /** A walk's own sample flatters it, so it gets only this share of the load that is left. */
  private static final double SAMPLED_HEADROOM = 0.85;

  /** A round at the ports comes this seldom, unless the last one paid. */
  private static final int ROUNDS_PER_PRUNING = 8;

  private static final int STEPS_PER_PORT = 3;
  private static final double PASS_SHARE = 0.1;
  private static final double MODEL_SHARE = 0.03;

  /** The model is slow until it has been compiled, which a very short run cannot afford. */
  private static final double MODEL_START = 3e7;

  /**
   * What a round is asked for.
   *
   * @param isShort whether to make only a few changes, for the true cost to judge
   * @param mostLoad what no term's load may pass
   * @param isHardToProve whether SAT has lately failed to decide the ceilings
   */
  record Order(
      Candidate from, Prices prices, boolean isShort, double mostLoad, boolean isHardToProve) {}

  /**
   * What a round made, and how many sweeps it counts as.
   *
   * @param isBold whether it may have changed signals that only a proof can vouch for
   */
  record Outcome(Aig graph, Credits credits, Engine engine, double sweeps, boolean isBold) {}

  private final Approximator.Options options;
  private final Plan plan;
  private final Sample sample;
  private final double totalWork;
  private final SplittableRandom random;
  private final Budget budget;

  /** The engines are in order, so this is one of the three that share a walk if any is on. */
  private final Engine firstEngine;

  private final Map<Engine, Double> spentByEngine = new EnumMap<>(Engine.class);
  private @Nullable Walk lastWalk;
  private @Nullable Candidate lastPruned;
  private long work;
  private int roundsToPruning;

  /** Shortens the rounds while the referee refuses them. */
  private double stride = 1;

  Rounds(
      Approximator.Options options,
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

  long work() {
    return work;
  }

  void noteRuling(boolean isPassed) {
    stride = isPassed ? Math.min(1, 1.5 * stride) : Math.max(1e-4, 0.7 * stride);
  }

  Outcome play(Order order) {
    if (firstEngine == Engine.CONSTANTS && !order.isShort && roundsToPruning-- <= 0) {
      return prune(order);
    }
    Engine engine = nextEngine(order.from.graph());
    double before = spent();
    Scope scope = order.isHardToProve ? Scope.HARMLESS : Scope.ALL;
    Outcome outcome = engine == Engine.PASSES ? runPasses(order.from) : walk(engine, scope, order);
    spentByEngine.merge(engine, spent() - before, Double::sum);
    return outcome;
  }

  /** Ties inputs and outputs to constants, which takes a large circuit down the fastest. */
  private Outcome prune(Order order) {
    boolean keepsLogic = plan.requiresProof() && order.isHardToProve;
    Outcome outcome = walk(Engine.CONSTANTS, keepsLogic ? Scope.OUTPUTS : Scope.PORTS, order);
    boolean hasPaid = outcome.graph.gateCount() < order.from.graph().gateCount();
    boolean isAgain = order.from.equals(lastPruned);
    lastPruned = order.from;
    roundsToPruning = hasPaid && !isAgain ? 0 : keepsLogic ? 1 : ROUNDS_PER_PRUNING;
    return outcome;
  }

  /** A round of passes cannot be cut short, so it waits until half of it has been earned. */
  private Engine nextEngine(Aig graph) {
    if (isOwed(Engine.PASSES, PASS_SHARE * spent() - Passes.workOf(graph) / 2.0)) {
      return Engine.PASSES;
    }
    return isOwed(Engine.TRANSFORMER, MODEL_SHARE * spent() - MODEL_START)
        ? Engine.TRANSFORMER
        : firstEngine;
  }

  /** In nanoseconds. Under a deadline the clock tells, since counted work leaves out warming up. */
  private double spent() {
    return budget.hasDeadline() ? totalWork - 1e9 * budget.secondsLeft() : (double) work;
  }

  private boolean isOwed(Engine engine, double due) {
    return options.engines().contains(engine) && spentByEngine.getOrDefault(engine, 0.0) < due;
  }

  private Outcome runPasses(Candidate from) {
    Aig graph = new Passes(plan.requirements.maxDepth()).round(from.graph(), random, budget);
    work += Passes.workOf(from.graph());
    return new Outcome(
        graph, from.credits().raisedTo(Engine.PASSES, graph.gateCount()), Engine.PASSES, 1, false);
  }

  private Outcome walk(Engine engine, Scope scope, Order order) {
    if (!sample.isWhole() && (stride < 1 || !order.isShort) && random.nextBoolean()) {
      work += sample.draw();
    }
    Cost.Kind kind = options.cost().kind();
    var walk = new Walk(order.from, plan, sample, kind, random, lastWalk);
    lastWalk = walk;
    boolean isModel = engine == Engine.TRANSFORMER;
    boolean isPruning = scope == Scope.PORTS || scope == Scope.OUTPUTS;
    int size = order.from.graph().gateCount() + FEWEST_STEPS;
    Budget time =
        isModel && budget.hasDeadline() ? budget.atMost(totalWork / FEWEST_ROUNDS / 1e9) : budget;
    BooleanSupplier proposer =
        isModel
            ? new WindowRewriter(walk.parts(), Objects.requireNonNull(options.policy()), time)
                ::propose
            : new Resubstitution(walk.parts(), isPruning ? Set.of(engine) : options.engines(), kind)
                ::propose;
    double maxWork =
        2.0 * walk.work() + totalWork / FEWEST_ROUNDS * (isModel ? 0.25 : isPruning ? 4 : 1);
    walk.run(
        isPruning
            ? pruning(order, scope, maxWork)
            : annealing(order, scope, isModel, size, maxWork),
        proposer,
        time);
    work += walk.work();
    Aig graph = walk.graph();
    double sweeps = Math.max(1, (double) walk.steps() / size);
    return new Outcome(
        graph,
        walk.credits().raisedTo(engine, graph.gateCount()),
        engine,
        sweeps,
        scope == Scope.ALL);
  }

  private Walk.Round pruning(Order order, Scope scope, double maxWork) {
    Aig graph = order.from.graph();
    double share = scope == Scope.OUTPUTS ? 1 : stride;
    long steps = (long) (share * STEPS_PER_PORT * (graph.inputCount() + graph.outputCount()));
    return new Walk.Round(
        scope,
        Math.max(FEWEST_STEPS, steps),
        maxWork,
        0,
        1,
        order.prices.values(),
        headroom(order));
  }

  private Walk.Round annealing(
      Order order, Scope scope, boolean isModel, int size, double maxWork) {
    double length =
        order.isShort
            ? SHORT_ROUND_STEPS * StrictMath.pow(4 * size / SHORT_ROUND_STEPS, random.nextDouble())
            : isModel ? size : SWEEPS_PER_ROUND * size;
    long steps = Math.max(FEWEST_STEPS, (long) (stride * length));
    double temperature =
        isModel || steps < size ? LOW_TEMPERATURE : TEMPERATURE * (0.6 + 0.8 * random.nextDouble());
    double caution = isModel || order.isShort || random.nextInt(4) == 0 ? 1 : CAUTION;
    return new Walk.Round(
        scope, steps, maxWork, temperature, caution, order.prices.values(), headroom(order));
  }

  private List<Double> headroom(Order order) {
    var headroom = new ArrayList<Double>();
    for (int term = 0; term < plan.terms.size(); term++) {
      double left = Math.max(0, order.mostLoad - order.from.loads().get(term));
      double usable = sample.isWhole() ? left : SAMPLED_HEADROOM * left;
      headroom.add(plan.terms.get(term).isBound() ? usable : Term.HUGE);
    }
    return headroom;
  }
}
