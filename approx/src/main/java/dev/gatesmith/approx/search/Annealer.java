package dev.gatesmith.approx.search;

import dev.gatesmith.approx.engine.AcceptanceThreshold;
import dev.gatesmith.approx.engine.StepContext;
import dev.gatesmith.approx.estimation.ErrorEstimator;
import dev.gatesmith.approx.estimation.ErrorSensitivity;
import dev.gatesmith.approx.estimation.OutputErrors;
import dev.gatesmith.approx.estimation.Sample;
import dev.gatesmith.approx.estimation.SensitivityAnalysis;
import dev.gatesmith.approx.network.LocalChange;
import dev.gatesmith.approx.network.Network;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.GainLedger;
import dev.gatesmith.verify.error.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One round of simulated annealing on a sample. A step picks a target signal, finds its error
 * sensitivity on one block of patterns, and has an engine propose a local approximate change. The
 * change is kept if its cost and its error on the whole sample pass the acceptance threshold.
 */
final class Annealer {
  private static final int STEPS_PER_BLOCK = 48;
  private static final int STEPS_BETWEEN_CLOCK_READS = 8;
  private static final int PROBE_WORDS = 128;

  /**
   * A probe is noisy, so it rejects only a change whose penalty looks this many times too large.
   */
  private static final double PROBE_TOLERANCE = 3;

  private static final double PENALTY_TEMPERATURE = 0.02;

  /**
   * The shares of a round after which the temperature is 0, and after which the penalty factor is
   * 1.
   */
  private static final double COLD_FROM = 0.7;

  private static final double PLAIN_PENALTY_FROM = 0.85;
  private static final double ROUNDING = 1e-12;

  private static final long WORK_TO_START = 20_000;
  private static final long WORK_TO_START_PER_NODE = 200;
  private static final long WORK_PER_STEP = 800;
  private static final long WORK_PER_STEP_AND_GATE = 6;

  /**
   * The settings of a round.
   *
   * @param temperature in gates, at the start; it falls to 0
   * @param penaltyFactor multiplies the penalty weights until the gates added on the way are
   *     removed again
   * @param penaltyWeights in gates for a normalized error of 1, by constraint
   * @param headroom how much each normalized error may rise
   */
  record Round(
      Scope scope,
      long maxSteps,
      double maxWork,
      double temperature,
      double penaltyFactor,
      List<Double> penaltyWeights,
      List<Double> headroom) {}

  private final Plan plan;
  private final Network network;
  private final OutputErrors errors;
  private final ErrorEstimator estimator;
  private final SensitivityAnalysis analysis;
  private final ErrorSensitivity sensitivity;
  private final AcceptanceThreshold threshold = new AcceptanceThreshold();
  private final LocalChange change;
  private final SplittableRandom random;
  private final TargetPicker picker;
  private final double[] penaltyWeights;
  private final double[] limits;
  private int block;
  private boolean isViewStale;
  private GainLedger<Engine> credits;
  private long steps;

  /** Reuses the arrays of an earlier annealer, which must not be used afterwards. */
  Annealer(
      Candidate start,
      Plan plan,
      Sample sample,
      Cost.Kind kind,
      SplittableRandom random,
      @Nullable Annealer old) {
    this.plan = plan;
    this.random = random;
    credits = start.credits();
    network = new Network(start.graph(), sample.counted.length, kind);
    network.simulate(sample.inputs, old == null ? null : old.network);
    errors = new OutputErrors(plan, sample, network, old == null ? null : old.errors);
    estimator = new ErrorEstimator(plan, sample, errors);
    analysis = new SensitivityAnalysis(plan, sample, network, errors, estimator);
    sensitivity = new ErrorSensitivity(plan.blockWords, plan.isRateOnly());
    change = new LocalChange(network);
    penaltyWeights = new double[plan.constraints.size()];
    limits = new double[penaltyWeights.length];
    picker = new TargetPicker(start.graph(), plan, network, random);
    network.work += WORK_TO_START + WORK_TO_START_PER_NODE * start.graph().nodeCount();
  }

  StepContext context() {
    return new StepContext(network, sensitivity, threshold, change, random);
  }

  Aig graph() {
    return network.wiring.toAig();
  }

  GainLedger<Engine> credits() {
    return credits;
  }

  long work() {
    return network.work;
  }

  long steps() {
    return steps;
  }

  /**
   * Takes steps until the round's steps or its work are used up.
   *
   * @param engine fills in the change, or returns false
   */
  void run(Round round, BooleanSupplier engine, Budget budget) {
    Arrays.setAll(
        limits,
        constraint ->
            estimator.normalizedError(constraint) + round.headroom.get(constraint) + ROUNDING);
    double penaltyFactor = 0;
    for (double done = 0; done < 1 && network.hasRoom(); steps++) {
      if (steps % STEPS_BETWEEN_CLOCK_READS == 0 && !budget.remains()) {
        break;
      }
      double nextFactor = done < PLAIN_PENALTY_FROM ? round.penaltyFactor : 1;
      if (steps % STEPS_PER_BLOCK == 0 || nextFactor != penaltyFactor) {
        penaltyFactor = nextFactor;
        pickBlock(round.penaltyWeights, penaltyFactor);
      }
      double temperature = round.temperature * Math.min(1, 2 * Math.max(0, 1 - done / COLD_FROM));
      threshold.maxGrowth = -temperature * StrictMath.log(1 - random.nextDouble()) + ROUNDING;
      threshold.penaltySlack = -PENALTY_TEMPERATURE * StrictMath.log(1 - random.nextDouble());
      step(round.scope, engine);
      done = Math.max((steps + 1.0) / round.maxSteps, network.work / round.maxWork);
    }
  }

  private void pickBlock(List<Double> plainWeights, double penaltyFactor) {
    Arrays.setAll(penaltyWeights, constraint -> penaltyFactor * plainWeights.get(constraint));
    do {
      block = random.nextInt(estimator.blockCount());
    } while (estimator.countedPatterns(block) == 0);
    isViewStale = true;
  }

  private void step(Scope scope, BooleanSupplier engine) {
    network.work += WORK_PER_STEP + WORK_PER_STEP_AND_GATE * network.wiring.gateCount;
    if (isViewStale) {
      analysis.prepare(block, penaltyWeights);
      isViewStale = false;
    }
    network.forgetTrial();
    if (!picker.pick(scope)) {
      return;
    }
    network.flip(block * plan.blockWords, (block + 1) * plan.blockWords);
    analysis.weigh(block, penaltyWeights, sensitivity);
    if ((scope == Scope.HARMLESS && !isHarmless()) || !engine.getAsBoolean()) {
      return;
    }
    network.rewire(change);
    double added = network.rewired.proxyCost - network.wiring.proxyCost;
    if (network.rewired.depth <= plan.requirements.maxDepth()
        && threshold.admits(added, -2 * sensitivity.maxPenaltyDrop)
        && passesWitnesses()
        && passesProbe(added)
        && passesSample(added)) {
      network.commit();
      credits = credits.credit(change.engine, network.wiring.gateCount);
    }
  }

  /**
   * Whether the target is in {@link Scope#HARMLESS}. Corner patterns are skipped under a relative
   * bound, since beside a tiny exact value any negation is a huge relative error.
   */
  private boolean isHarmless() {
    if (!sensitivity.isSeenAndAllowed()) {
      return false;
    }
    if (plan.requirements.bounds().containsKey(Metric.MRED)) {
      return true;
    }
    int last = estimator.blockCount() - 1;
    network.flip(last * plan.blockWords, plan.searchWords);
    boolean isAllowed = estimator.measure(last, last + 1);
    network.forgetTrial();
    return isAllowed;
  }

  /**
   * The witnesses are in the last block, and most changes that break a worst-case bound do so
   * there.
   */
  private boolean passesWitnesses() {
    int last = estimator.blockCount() - 1;
    if (plan.witnessWords == 0 || last < 2) {
      return true;
    }
    network.attempt(change, last * plan.blockWords, plan.searchWords);
    return !errors.isAnyOutputAltered() || estimator.measure(last, last + 1);
  }

  /** Simulates a few blocks first, which rejects most bad changes without the whole sample. */
  private boolean passesProbe(double added) {
    int count = Math.max(1, PROBE_WORDS / plan.blockWords);
    if (estimator.blockCount() < 4 * count) {
      return true;
    }
    int from = random.nextInt(estimator.blockCount() - count + 1);
    network.attempt(change, from * plan.blockWords, (from + count) * plan.blockWords);
    return !errors.isAnyOutputAltered()
        || (estimator.measure(from, from + count)
            && threshold.admits(added, penalty(from, from + count) / PROBE_TOLERANCE));
  }

  private boolean passesSample(double added) {
    network.attempt(change, 0, plan.searchWords);
    if (!errors.isAnyOutputAltered()) {
      return threshold.admits(added, 0);
    }
    int blocks = estimator.blockCount();
    if (!estimator.measure(0, blocks) || !threshold.admits(added, penalty(0, blocks))) {
      return false;
    }
    for (int constraint = 0; constraint < limits.length; constraint++) {
      if (estimator.normalizedError(constraint) + estimator.rise(constraint, 0, blocks)
          > limits[constraint]) {
        return false;
      }
    }
    estimator.commit();
    isViewStale = true;
    return true;
  }

  private double penalty(int fromBlock, int toBlock) {
    double penalty = 0;
    for (int constraint = 0; constraint < penaltyWeights.length; constraint++) {
      penalty += penaltyWeights[constraint] * estimator.rise(constraint, fromBlock, toBlock);
    }
    return penalty;
  }
}
