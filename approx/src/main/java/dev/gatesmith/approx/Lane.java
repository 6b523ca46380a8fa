package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * One line of search. It makes descents from the start, each in rounds: an engine changes the
 * circuit, the referee judges it, and annealing decides whether the next round goes on from there.
 */
final class Lane {
  /** A descent ends after this many sweeps, so a small circuit gets several. */
  private static final double SWEEPS_PER_DESCENT = 3000;

  /** The share of a descent over which the error is let in, and the load that it rises to. */
  private static final double RAMP = 0.45;

  private static final double TARGET_LOAD = 0.97;
  private static final double POLISHING_TARGET_LOAD = 0.995;

  /** A single change may take the load this far past its target: some savings come in one lump. */
  private static final double LUMP = 0.15;

  private static final double LUMP_PER_TARGET = 2;

  /** The temperatures between rounds, in gates. They fall to 0 over a descent. */
  private static final double TEMPERATURE = 0.7;

  private static final double TEMPERATURE_PER_GATE = 0.003;
  private static final double POLISHING_TEMPERATURE = 1.5;

  /** While polishing, the true cost counts for this much, and the weight breaks its ties. */
  private static final double TRUE_COST_SHARE = 0.85;

  /** The last polishing is run as the end of a descent, from this share on. */
  private static final double LAST_POLISHING = 0.8;

  private final Cost.Kind kind;
  private final Plan plan;
  private final Budget budget;
  private final double totalWork;
  private final double totalSeconds;
  private final SplittableRandom random;
  private final ToDoubleFunction<Aig> meter;
  private final Referee referee;
  private final Sample sample;
  private final Rounds rounds;
  private final Candidate origin;
  private final Front front = new Front();
  private Runnable listener = () -> {};
  private Prices prices;
  private Candidate current;
  private Candidate bestOfDescent;
  private long mappingWork;
  private double sweeps;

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
    this.totalWork = totalWork;
    this.random = random;
    this.budget = budget;
    kind = options.cost().kind();
    totalSeconds = budget.secondsLeft();
    meter = options.cost().meters().get();
    referee = new Referee(origin.graph(), plan, budget);
    sample = new Sample(origin.graph(), plan, random);
    rounds = new Rounds(options, plan, sample, totalWork, random, budget);
    prices = new Prices(plan.terms, origin);
    current = origin;
    bestOfDescent = origin;
    front.add(origin);
  }

  void listen(Runnable afterEachRound) {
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
        : (rounds.work() + referee.work() + mappingWork) / totalWork;
  }

  /** Judges a circuit that was made elsewhere. Gives the origin if it is refused. */
  Candidate admit(Aig graph, Credits credits) {
    Candidate admitted = judge(graph, credits, false, candidate -> true).orElse(origin);
    front.add(admitted);
    return admitted;
  }

  /** Descends, again and again, until that share of the lane is done. */
  void descend(Candidate start, double until) {
    while (shareDone() < until) {
      prices = new Prices(plan.terms, start);
      descendOnce(start, until);
    }
  }

  /**
   * Descends from the lighter of some good circuits at the present prices, and then afresh while
   * there is time.
   */
  void resume(List<Candidate> good, double until) {
    descendOnce(Collections.min(good, Comparator.comparingDouble(Candidate::weight)), until);
    descend(origin, until);
  }

  private void descendOnce(Candidate start, double until) {
    double began = shareDone();
    current = start;
    bestOfDescent = start;
    sweeps = 0;
    boolean isPolishing = false;
    for (double done = 0; done < 1 && began < until; ) {
      if (!isPolishing && done >= kind.trueCostFrom) {
        isPolishing = true;
        current = bestOfDescent;
      }
      round(done, isPolishing, Math.min(TARGET_LOAD, start.greatestLoad()));
      done = Math.max(sweeps / SWEEPS_PER_DESCENT, (shareDone() - began) / (until - began));
    }
  }

  /** Spends the rest on small changes to a good circuit. */
  void polish(Candidate start) {
    current = start;
    front.add(start);
    double began = shareDone();
    for (double done = began; done < 1; done = shareDone()) {
      round(LAST_POLISHING + (1 - LAST_POLISHING) * (done - began) / (1 - began), true, 0);
    }
  }

  private void round(double done, boolean isPolishing, double firstLoad) {
    double ramp = Math.min(1, (done + 0.01) / RAMP);
    double target =
        firstLoad + ramp * ((isPolishing ? POLISHING_TARGET_LOAD : TARGET_LOAD) - firstLoad);
    double mostLoad = Math.min(1, target + LUMP + LUMP_PER_TARGET * target);
    boolean isShort = isPolishing && kind != Cost.Kind.GATES;
    Candidate from = current;
    Rounds.Outcome outcome =
        rounds.play(new Rounds.Order(from, prices, isShort, mostLoad, referee.isStruggling()));
    sweeps += outcome.sweeps();
    if (!outcome.graph().equals(from.graph())) {
      consider(outcome, done, isPolishing);
    }
    if (outcome.engine() != Engine.PASSES) {
      prices.adjust(current.loads(), target, ramp);
    }
    listener.run();
  }

  private void consider(Rounds.Outcome outcome, double done, boolean isPolishing) {
    Candidate from = current;
    double temperature =
        isPolishing ? POLISHING_TEMPERATURE : TEMPERATURE + TEMPERATURE_PER_GATE * from.weight();
    double threshold =
        energy(from, from, isPolishing)
            - (1 - done) * temperature * StrictMath.log(1 - random.nextDouble());
    // Loads take long to measure and seldom fall by much, so a dear circuit is dropped unmeasured.
    double doubt = 1 + (isPolishing ? 0.02 : 0.2) * prices.of(from);
    Predicate<Candidate> isPromising =
        unmeasured ->
            unmeasured.cost() < best().cost()
                || energy(unmeasured, from, isPolishing) <= threshold + doubt;
    Optional<Candidate> judged =
        judge(outcome.graph(), outcome.credits(), outcome.isBold(), isPromising);
    if (judged.isPresent()) {
      Candidate next = judged.get();
      front.add(next);
      bestOfDescent = Collections.min(List.of(bestOfDescent, next), Candidate.CHEAPEST_FIRST);
      current = energy(next, from, isPolishing) <= threshold ? next : current;
    }
  }

  /** In gates. */
  private double energy(Candidate candidate, Candidate reference, boolean isPolishing) {
    double gatesPerCost = reference.cost() > 0 ? reference.weight() / reference.cost() : 1;
    double share = isPolishing ? TRUE_COST_SHARE : 0;
    return share * gatesPerCost * candidate.cost()
        + (1 - share) * candidate.weight()
        + prices.of(candidate);
  }

  private Optional<Candidate> judge(
      Aig graph, Credits credits, boolean isBold, Predicate<Candidate> isPromising) {
    double weight = Wiring.weightOf(graph, kind);
    double cost = budget.remains() ? meter.applyAsDouble(graph) : Double.POSITIVE_INFINITY;
    mappingWork += kind.workPerGate * graph.nodeCount();
    var unmeasured = new Candidate(graph, cost, weight, current.loads(), false, credits);
    if (!Double.isFinite(cost) || !isPromising.test(unmeasured)) {
      return Optional.empty();
    }
    Referee.Ruling ruling = referee.judge(graph, isBold || plan.requiresProof());
    ruling.witness().ifPresent(this::learn);
    rounds.noteRuling(ruling.loads().isPresent());
    return ruling
        .loads()
        .map(found -> new Candidate(graph, cost, weight, found, ruling.isProved(), credits));
  }

  /** An input that breaks a ceiling may also refute circuits that were passed without a proof. */
  private void learn(BitSet witness) {
    sample.addWitness(witness);
    front.removeIf(member -> referee.refutes(witness, member));
    bestOfDescent = referee.refutes(witness, bestOfDescent) ? best() : bestOfDescent;
    current = referee.refutes(witness, current) ? bestOfDescent : current;
  }
}
