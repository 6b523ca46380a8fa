package dev.gatesmith.search.approximate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One line of search. It makes descents from the start, each in rounds: an engine changes the
 * circuit, the referee judges it, and annealing decides whether the next round goes on from there.
 */
final class Lane {
  /** A descent ends after this many steps for each gate, so a small circuit gets several. */
  private static final double SWEEPS_PER_DESCENT = 3000;

  private static final double SWEEPS_PER_ROUND = 12;
  private static final double FEWEST_ROUNDS = 70;
  private static final double TEMPERATURE = 0.5;
  private static final double CAUTION = 4;
  private static final double POLISH_TEMPERATURE = 1.5;
  private static final double OUTER = 0.003;

  /** The share of a descent over which the error is let in. */
  private static final double RAMP = 0.45;

  private static final double PASS_SHARE = 0.1;
  private static final double MODEL_SHARE = 0.03;
  private static final int FEWEST_STEPS = 6;

  private final Approximator.Options options;
  private final Plan plan;
  private final Aig exact;
  private final Budget budget;
  private final double totalWork;
  private final double totalSeconds;
  private final SplittableRandom random;
  private final ToDoubleFunction<Aig> meter;
  private final Referee referee;
  private final Sample sample;
  private final Candidate origin;
  private final Front front = new Front();
  private final Map<Engine, Long> workByEngine = new EnumMap<>(Engine.class);
  private Consumer<Lane> listener = lane -> {};
  private Prices prices;
  private Candidate current;
  private Candidate bestOfDescent;
  private @Nullable Walk walk;
  private long work;
  private double sweeps;

  /** Shortens the rounds while the referee refuses them. */
  private double stride = 1;

  /**
   * Prepares a lane.
   *
   * @param origin the exact circuit, which is also what errors are measured against
   * @param totalWork what the lane may do; under a deadline, an estimate
   */
  Lane(
      Candidate origin,
      Plan plan,
      Approximator.Options options,
      double totalWork,
      SplittableRandom random,
      Budget budget) {
    this.origin = origin;
    this.plan = plan;
    this.options = options;
    this.totalWork = totalWork;
    this.random = random;
    this.budget = budget;
    exact = origin.graph();
    totalSeconds = budget.secondsLeft();
    meter = options.cost().meters().get();
    referee = new Referee(exact, plan, budget);
    sample = new Sample(exact, plan, random);
    prices = new Prices(plan.terms, exact);
    current = origin;
    bestOfDescent = origin;
    front.add(origin);
  }

  void listen(Consumer<Lane> afterEachRound) {
    listener = afterEachRound;
  }

  List<Candidate> front() {
    return front.members();
  }

  boolean isMostlyUndecided() {
    return referee.isMostlyUndecided();
  }

  Candidate best() {
    return front.members().isEmpty() ? origin : front.members().get(0);
  }

  /** The share of the lane's time or work that is used. */
  double shareDone() {
    if (!budget.remains() || best().cost() == 0) {
      return 1;
    }
    return budget.hasDeadline()
        ? 1 - budget.secondsLeft() / totalSeconds
        : (work + referee.work()) / totalWork;
  }

  /** Judges a circuit from elsewhere, such as the result of a tighter bound. */
  Candidate admit(Aig graph, Credits credits) {
    Candidate admitted = judge(graph, credits, candidate -> true).orElse(origin);
    front.add(admitted);
    return admitted;
  }

  /** Descends, again and again, until that share of the lane is done. */
  void descend(Candidate start, double until) {
    for (double began = shareDone(); began < until; began = shareDone()) {
      current = start;
      bestOfDescent = start;
      prices = new Prices(plan.terms, start.graph());
      sweeps = 0;
      boolean isPolishing = false;
      for (double done = 0; done < 1; ) {
        if (!isPolishing && done >= options.cost().kind().trueCostFrom) {
          isPolishing = true;
          current = bestOfDescent;
        }
        round(done, isPolishing, Math.min(1, start.greatestLoad()));
        done = Math.max(sweeps / SWEEPS_PER_DESCENT, (shareDone() - began) / (until - began));
      }
    }
  }

  /** Spends the rest on small changes to a good circuit. */
  void polish(Candidate start) {
    current = start;
    front.add(start);
    double began = shareDone();
    for (double done = began; done < 1; done = shareDone()) {
      round(0.8 + 0.2 * (done - began) / (1 - began), true, 0);
    }
  }

  private void round(double done, boolean isPolishing, double firstLoad) {
    double ramp = Math.min(1, (done + 0.01) / RAMP);
    double target = firstLoad + ramp * ((isPolishing ? 0.995 : 0.97) - firstLoad);
    Engine engine = nextEngine();
    long before = work;
    Candidate from = current;
    Aig graph;
    Credits credits;
    if (engine == Engine.PASSES) {
      graph = new Passes(plan.goal.maxDepth()).round(from.graph(), random, budget);
      credits = from.credits();
      work += Passes.WORK_PER_GATE * (from.graph().gateCount() + 20);
      sweeps++;
    } else {
      Walk ended = walk(engine, isPolishing, Math.min(1, 0.15 + 3 * target));
      graph = ended.graph();
      credits = ended.credits();
    }
    workByEngine.merge(engine, work - before, Long::sum);
    if (!graph.equals(from.graph())) {
      Engine credited = engine == Engine.RESUBSTITUTION ? anyWalkEngine() : engine;
      consider(graph, credits.raisedTo(credited, graph.gateCount()), done, isPolishing);
    }
    if (engine != Engine.PASSES) {
      prices.adjust(current.loads(), target, ramp < 1);
    }
    listener.accept(this);
  }

  /** Resubstitution stands for the three engines that share a walk. */
  private Engine nextEngine() {
    Set<Engine> engines = options.engines();
    boolean walks = anyWalkEngine() != Engine.TRANSFORMER;
    boolean hasModel = engines.contains(Engine.TRANSFORMER);
    if (engines.contains(Engine.PASSES)
        && workByEngine.getOrDefault(Engine.PASSES, 0L) < PASS_SHARE * work) {
      return Engine.PASSES;
    }
    boolean isModelsTurn = workByEngine.getOrDefault(Engine.TRANSFORMER, 0L) < MODEL_SHARE * work;
    return hasModel && (!walks || isModelsTurn) ? Engine.TRANSFORMER : Engine.RESUBSTITUTION;
  }

  private Engine anyWalkEngine() {
    return Collections.min(options.engines());
  }

  private Walk walk(Engine engine, boolean isPolishing, double mostLoad) {
    int size = current.graph().gateCount() + 8;
    boolean isShort = isPolishing && options.cost().kind() != Cost.Kind.GATES;
    double length =
        isShort
            ? StrictMath.pow(4.0 * size / 16, random.nextDouble()) * 16
            : SWEEPS_PER_ROUND * size;
    long steps = Math.max(FEWEST_STEPS, (long) (stride * length));
    if (!sample.isWhole() && (stride < 1 || !isShort) && random.nextInt(2) == 0) {
      sample.draw();
      work += (long) plan.searchWords * (exact.nodeCount() / 2 + 2L * exact.inputCount());
    }
    Walk next = new Walk(current, plan, sample, options.cost().kind(), random, walk);
    walk = next;
    var headroom = new ArrayList<Double>();
    for (int term = 0; term < plan.terms.size(); term++) {
      double left = Math.max(0, mostLoad - current.loads().get(term));
      headroom.add(
          !plan.terms.get(term).isBound() ? Term.HUGE : sample.isWhole() ? left : 0.85 * left);
    }
    boolean isModel = engine == Engine.TRANSFORMER;
    double temperature =
        isModel || steps < size ? 0.1 : TEMPERATURE * (0.6 + 0.8 * random.nextDouble());
    double caution = isModel || isShort || random.nextInt(4) == 0 ? 1 : CAUTION;
    double maxWork = next.work() + totalWork / FEWEST_ROUNDS * (isModel ? 0.25 : 1);
    var round =
        new Walk.Round(
            isModel ? Math.min(steps, size) : steps,
            maxWork,
            temperature,
            caution,
            prices.values(),
            headroom);
    if (isModel) {
      next.run(
          round,
          new WindowRewriter(next.parts(), Objects.requireNonNull(options.policy()), budget)
              ::propose,
          budget);
    } else {
      next.run(
          round,
          new Resubstitution(next.parts(), options.engines(), options.cost().kind())::propose,
          budget);
    }
    work += next.work() + 200L * current.graph().nodeCount() + 20_000;
    sweeps += Math.max(1, (double) next.steps() / size);
    return next;
  }

  private void consider(Aig graph, Credits credits, double done, boolean isPolishing) {
    Candidate from = current;
    double temperature =
        (1 - done) * (isPolishing ? POLISH_TEMPERATURE : 0.7 + OUTER * from.weight());
    double threshold =
        energy(from, from, isPolishing) - temperature * StrictMath.log(1 - random.nextDouble());
    // Loads take long to measure and seldom fall by much, so a dear circuit is dropped unmeasured.
    double doubt = 1 + (isPolishing ? 0.02 : 0.2) * prices.of(from);
    Predicate<Candidate> isPromising =
        unmeasured ->
            unmeasured.cost() < best().cost()
                || energy(unmeasured, from, isPolishing) <= threshold + doubt;
    Optional<Candidate> judged = judge(graph, credits, isPromising);
    if (judged.isPresent()) {
      Candidate next = judged.get();
      front.add(next);
      bestOfDescent = Collections.min(List.of(bestOfDescent, next), Candidate.CHEAPEST_FIRST);
      current = energy(next, from, isPolishing) <= threshold ? next : current;
    }
  }

  /** In gates. While polishing, the true cost counts and the weight only breaks its ties. */
  private double energy(Candidate candidate, Candidate reference, boolean isPolishing) {
    double gatesPerCost = reference.cost() > 0 ? reference.weight() / reference.cost() : 1;
    double size =
        isPolishing
            ? 0.85 * gatesPerCost * candidate.cost() + 0.15 * candidate.weight()
            : candidate.weight();
    return size + prices.of(candidate);
  }

  private Optional<Candidate> judge(Aig graph, Credits credits, Predicate<Candidate> isPromising) {
    Cost.Kind kind = options.cost().kind();
    double weight = Wiring.weightOf(graph, kind);
    double cost = budget.remains() ? meter.applyAsDouble(graph) : Double.POSITIVE_INFINITY;
    work += kind.workPerGate * (graph.gateCount() + 10);
    if (!Double.isFinite(cost)
        || !isPromising.test(new Candidate(graph, cost, weight, current.loads(), false, credits))) {
      return Optional.empty();
    }
    Referee.Ruling ruling = referee.tryCeilings(graph);
    ruling.witness().ifPresent(this::learn);
    boolean isRefused =
        ruling.witness().isPresent() || (plan.requiresProof() && !ruling.isProved());
    Optional<List<Double>> loads =
        isRefused ? Optional.empty() : referee.loads(graph, ruling.isProved());
    stride = loads.isPresent() ? Math.min(1, 1.5 * stride) : Math.max(1e-4, 0.7 * stride);
    return loads.map(
        found -> new Candidate(graph, cost, weight, found, ruling.isProved(), credits));
  }

  /** An input that breaks a ceiling may also refute circuits that were passed without a proof. */
  private void learn(BitSet witness) {
    sample.addWitness(witness);
    front.removeIf(member -> referee.refutes(witness, member));
    bestOfDescent = referee.refutes(witness, bestOfDescent) ? best() : bestOfDescent;
    current = referee.refutes(witness, current) ? bestOfDescent : current;
  }
}
