package dev.gatesmith.approx.search;

import dev.gatesmith.approx.certification.Validator;
import dev.gatesmith.approx.estimation.Sample;
import dev.gatesmith.approx.network.Wiring;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.GainLedger;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * One chain of simulated annealing. It makes one or more descents, each a series of rounds. In a
 * round an engine changes the circuit, the validator measures the result, and the Metropolis rule
 * decides whether the next round continues from it.
 */
final class AnnealingChain {
  /** A descent ends after this many sweeps, so a small circuit gets several. */
  private static final double SWEEPS_PER_DESCENT = 3000;

  /**
   * The share of a descent over which the target for the normalized error rises to its final value.
   */
  private static final double RAMP = 0.45;

  private static final double TARGET_ERROR = 0.97;
  private static final double POLISHING_TARGET_ERROR = 0.995;

  /**
   * How far a single change may take the normalized error past its target, since some savings come
   * only in one large step.
   */
  private static final double MAX_OVERSHOOT = 0.15;

  private static final double OVERSHOOT_PER_TARGET = 2;

  /** The temperatures between rounds, in gates. They fall to 0 over a descent. */
  private static final double TEMPERATURE = 0.7;

  private static final double TEMPERATURE_PER_GATE = 0.003;
  private static final double POLISHING_TEMPERATURE = 1.5;

  /** While polishing, the share of the energy that is mapped cost. The proxy cost breaks ties. */
  private static final double TRUE_COST_SHARE = 0.85;

  /** The final polishing starts at the temperature of this share of a descent. */
  private static final double LAST_POLISHING = 0.8;

  private final Cost.Kind kind;
  private final Plan plan;
  private final Budget budget;
  private final double totalWork;
  private final double totalSeconds;
  private final SplittableRandom random;
  private final ToDoubleFunction<Aig> meter;
  private final Validator validator;
  private final Sample sample;
  private final RoundScheduler rounds;
  private final Candidate origin;
  private final ParetoFront front = new ParetoFront();
  private Runnable listener = () -> {};
  private PenaltyWeights penaltyWeights;
  private Candidate current;
  private Candidate bestOfDescent;
  private long mappingWork;
  private double sweeps;

  /**
   * Prepares a chain.
   *
   * @param origin the exact circuit, which is also what errors are measured against
   * @param totalWork what the chain may do; under a deadline, an estimate
   */
  AnnealingChain(
      Candidate origin,
      Plan plan,
      SearchOptions options,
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
    validator = new Validator(origin.graph(), plan, budget);
    sample = new Sample(origin.graph(), plan, random);
    rounds = new RoundScheduler(options, plan, sample, totalWork, random, budget);
    penaltyWeights = new PenaltyWeights(plan.constraints, origin);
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

  long steps() {
    return rounds.steps();
  }

  boolean isOftenUndecided() {
    return validator.isOftenUndecided();
  }

  Candidate best() {
    return front.members().isEmpty() ? origin : front.members().get(0);
  }

  /** The share of the chain's time or work that is used. */
  double shareDone() {
    if (!budget.remains() || best().cost() == 0) {
      return 1;
    }
    return budget.hasDeadline()
        ? 1 - budget.secondsLeft() / totalSeconds
        : (rounds.work() + validator.work() + mappingWork) / totalWork;
  }

  /** Validates a circuit that was made elsewhere. Returns the exact circuit if it is rejected. */
  Candidate admit(Aig graph, GainLedger<Engine> credits) {
    Candidate admitted = validate(graph, credits, false, candidate -> true).orElse(origin);
    front.add(admitted);
    return admitted;
  }

  /** Repeats descents until that share of the chain is done. */
  void descend(Candidate start, double until) {
    front.add(start);
    while (shareDone() < until) {
      penaltyWeights = new PenaltyWeights(plan.constraints, start);
      descendOnce(start, until);
    }
  }

  /**
   * Descends from the given circuit of least proxy cost, keeping the penalty weights. Then restarts
   * from a fresh circuit while there is time.
   */
  void resume(List<Candidate> good, Candidate fresh, double until) {
    descendOnce(Collections.min(good, Comparator.comparingDouble(Candidate::proxyCost)), until);
    descend(fresh, until);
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
      round(done, isPolishing, Math.min(TARGET_ERROR, start.maxNormalizedError()));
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

  private void round(double done, boolean isPolishing, double startError) {
    double ramp = Math.min(1, (done + 0.01) / RAMP);
    double target =
        startError + ramp * ((isPolishing ? POLISHING_TARGET_ERROR : TARGET_ERROR) - startError);
    double errorLimit = Math.min(1, target + MAX_OVERSHOOT + OVERSHOOT_PER_TARGET * target);
    boolean isShort = isPolishing && kind != Cost.Kind.GATES;
    Candidate from = current;
    RoundScheduler.Outcome outcome =
        rounds.run(
            new RoundScheduler.Request(
                from, penaltyWeights, isShort, errorLimit, ramp, validator.isStruggling()));
    sweeps += outcome.sweeps();
    if (!outcome.graph().equals(from.graph())) {
      consider(outcome, done, isPolishing);
    }
    if (outcome.engine() != Engine.PASSES) {
      penaltyWeights.adjust(current.normalizedErrors(), target, ramp);
    }
    listener.run();
  }

  private void consider(RoundScheduler.Outcome outcome, double done, boolean isPolishing) {
    Candidate from = current;
    double temperature =
        isPolishing ? POLISHING_TEMPERATURE : TEMPERATURE + TEMPERATURE_PER_GATE * from.proxyCost();
    double threshold =
        energy(from, from, isPolishing)
            - (1 - done) * temperature * StrictMath.log(1 - random.nextDouble());
    // Validation is slow and error seldom falls by much, so a costly circuit is dropped first.
    double slack = 1 + (isPolishing ? 0.02 : 0.2) * penaltyWeights.of(from);
    Predicate<Candidate> isPromising =
        unmeasured ->
            unmeasured.cost() < best().cost()
                || energy(unmeasured, from, isPolishing) <= threshold + slack;
    Optional<Candidate> validated =
        validate(outcome.graph(), outcome.credits(), outcome.needsProof(), isPromising);
    if (validated.isPresent()) {
      Candidate next = validated.get();
      front.add(next);
      bestOfDescent = Collections.min(List.of(bestOfDescent, next), Candidate.CHEAPEST_FIRST);
      current = energy(next, from, isPolishing) <= threshold ? next : current;
    }
  }

  /** Cost plus error penalty, in gates. */
  private double energy(Candidate candidate, Candidate reference, boolean isPolishing) {
    double gatesPerCost = reference.cost() > 0 ? reference.proxyCost() / reference.cost() : 1;
    double share = isPolishing ? TRUE_COST_SHARE : 0;
    return share * gatesPerCost * candidate.cost()
        + (1 - share) * candidate.proxyCost()
        + penaltyWeights.of(candidate);
  }

  private Optional<Candidate> validate(
      Aig graph, GainLedger<Engine> credits, boolean needsProof, Predicate<Candidate> isPromising) {
    double proxyCost = Wiring.proxyCostOf(graph, kind);
    double cost = budget.remains() ? meter.applyAsDouble(graph) : Double.POSITIVE_INFINITY;
    mappingWork += kind.workPerGate * graph.nodeCount();
    var unmeasured =
        new Candidate(graph, cost, proxyCost, current.normalizedErrors(), false, credits);
    if (!Double.isFinite(cost) || !isPromising.test(unmeasured)) {
      return Optional.empty();
    }
    Validator.Verdict verdict = validator.validate(graph, needsProof || plan.requiresProof());
    verdict.witness().ifPresent(this::addCounterexample);
    rounds.noteVerdict(verdict.normalizedErrors().isPresent());
    return verdict
        .normalizedErrors()
        .map(found -> new Candidate(graph, cost, proxyCost, found, verdict.isProved(), credits));
  }

  /**
   * An input that breaks a worst-case bound may also refute circuits that were passed without a
   * proof.
   */
  private void addCounterexample(BitSet witness) {
    sample.addWitness(witness);
    front.removeIf(member -> validator.refutes(witness, member));
    bestOfDescent = validator.refutes(witness, bestOfDescent) ? best() : bestOfDescent;
    current = validator.refutes(witness, current) ? bestOfDescent : current;
  }
}
