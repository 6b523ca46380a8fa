package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.error.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Anneals a circuit on a sample. A step picks a signal, weighs its negation on one block, has an
 * engine propose a stand-in, and keeps that if its cost and its error on the whole sample allow.
 */
final class Walk {
  private static final int STEPS_PER_BLOCK = 48;
  private static final int STEPS_BETWEEN_CLOCK_READS = 8;
  private static final int PROBE_WORDS = 128;

  /** A probe is noisy, so it stops only a change whose loss looks this many times too large. */
  private static final double PROBE_DOUBT = 3;

  private static final double LOSS_TEMPERATURE = 0.02;

  /** The shares of a round after which nothing grows, and after which error has its usual price. */
  private static final double COLD_FROM = 0.7;

  private static final double BUYING_FROM = 0.85;
  private static final double ROUNDING = 1e-12;

  private static final long WORK_TO_START = 20_000;
  private static final long WORK_TO_START_PER_NODE = 200;
  private static final long WORK_PER_STEP = 800;
  private static final long WORK_PER_STEP_AND_GATE = 6;

  /** What the engines work with. */
  record Parts(
      Network network,
      Effect effect,
      Allowance allowance,
      Change change,
      SplittableRandom random) {}

  /**
   * How to walk.
   *
   * @param temperature in gates, at the start; it falls to 0
   * @param caution how many times dearer error is until the gates added on the way are gone again
   * @param prices in gates, for each term's whole bound
   * @param headroom how much each term's load may rise
   */
  record Round(
      Scope scope,
      long maxSteps,
      double maxWork,
      double temperature,
      double caution,
      List<Double> prices,
      List<Double> headroom) {}

  private final Plan plan;
  private final Network network;
  private final OutputErrors errors;
  private final Gauge gauge;
  private final Weigher weigher;
  private final Effect effect;
  private final Allowance allowance = new Allowance();
  private final Change change;
  private final SplittableRandom random;
  private final FocusPicker picker;
  private final double[] prices;
  private final double[] limits;
  private int block;
  private boolean isViewStale;
  private Credits credits;
  private long steps;

  /** Takes over the memory of an earlier walk, which is of no use afterwards. */
  Walk(
      Candidate start,
      Plan plan,
      Sample sample,
      Cost.Kind kind,
      SplittableRandom random,
      @Nullable Walk old) {
    this.plan = plan;
    this.random = random;
    credits = start.credits();
    network = new Network(start.graph(), sample, kind);
    network.simulate(sample, old == null ? null : old.network);
    errors = new OutputErrors(plan, sample, network, old == null ? null : old.errors);
    gauge = new Gauge(plan, sample, errors);
    weigher = new Weigher(plan, sample, network, errors, gauge);
    effect = new Effect(plan.blockWords, plan.isRateOnly());
    change = new Change(network);
    prices = new double[plan.terms.size()];
    limits = new double[prices.length];
    picker = new FocusPicker(start.graph(), plan, network, random);
    network.work += WORK_TO_START + WORK_TO_START_PER_NODE * start.graph().nodeCount();
  }

  Parts parts() {
    return new Parts(network, effect, allowance, change, random);
  }

  Aig graph() {
    return network.wiring.toAig();
  }

  Credits credits() {
    return credits;
  }

  long work() {
    return network.work;
  }

  long steps() {
    return steps;
  }

  /**
   * Walks until the round's steps or its work are used up.
   *
   * @param engine fills in the change, or returns false
   */
  void run(Round round, BooleanSupplier engine, Budget budget) {
    Arrays.setAll(limits, term -> gauge.load(term) + round.headroom.get(term) + ROUNDING);
    double caution = 0;
    for (double done = 0; done < 1 && network.hasRoom(); steps++) {
      if (steps % STEPS_BETWEEN_CLOCK_READS == 0 && !budget.remains()) {
        break;
      }
      double nextCaution = done < BUYING_FROM ? round.caution : 1;
      if (steps % STEPS_PER_BLOCK == 0 || nextCaution != caution) {
        caution = nextCaution;
        moveOn(round.prices, caution);
      }
      double temperature = round.temperature * Math.min(1, 2 * Math.max(0, 1 - done / COLD_FROM));
      allowance.growth = -temperature * StrictMath.log(1 - random.nextDouble()) + ROUNDING;
      allowance.loss = -LOSS_TEMPERATURE * StrictMath.log(1 - random.nextDouble());
      step(round.scope, engine);
      done = Math.max((steps + 1.0) / round.maxSteps, network.work / round.maxWork);
    }
  }

  private void moveOn(List<Double> usualPrices, double caution) {
    Arrays.setAll(prices, term -> caution * usualPrices.get(term));
    do {
      block = random.nextInt(gauge.blockCount());
    } while (gauge.countedPatterns(block) == 0);
    isViewStale = true;
  }

  private void step(Scope scope, BooleanSupplier engine) {
    network.work += WORK_PER_STEP + WORK_PER_STEP_AND_GATE * network.wiring.gateCount;
    if (isViewStale) {
      weigher.lookAt(block, prices);
      isViewStale = false;
    }
    network.forgetTrial();
    if (!picker.pick(scope)) {
      return;
    }
    network.flip(block * plan.blockWords, (block + 1) * plan.blockWords);
    weigher.weigh(block, prices, effect);
    if ((scope == Scope.HARMLESS && !isHarmless()) || !engine.getAsBoolean()) {
      return;
    }
    network.rewire(change);
    double added = network.rewired.weight - network.wiring.weight;
    if (network.rewired.depth <= plan.requirements.maxDepth()
        && allowance.admits(added, -2 * effect.healing)
        && passesWitnesses()
        && passesProbe(added)
        && passesSample(added)) {
      network.commit();
      credits = credits.raisedTo(change.engine, network.wiring.gateCount);
    }
  }

  /** Beside a tiny exact value any negation is a huge relative error, so that tells nothing. */
  private boolean isHarmless() {
    if (!effect.isSeenAndAllowed()) {
      return false;
    }
    if (plan.requirements.bounds().containsKey(Metric.MRED)) {
      return true;
    }
    int last = gauge.blockCount() - 1;
    network.flip(last * plan.blockWords, plan.searchWords);
    boolean isAllowed = gauge.measure(last, last + 1);
    network.forgetTrial();
    return isAllowed;
  }

  /** The witnesses are in the last block, and most changes that break a ceiling do so there. */
  private boolean passesWitnesses() {
    int last = gauge.blockCount() - 1;
    if (plan.witnessWords == 0 || last < 2) {
      return true;
    }
    network.attempt(change, last * plan.blockWords, plan.searchWords);
    return !errors.isAnyOutputAltered() || gauge.measure(last, last + 1);
  }

  /** A look at a few blocks, which spares most bad changes the whole sample. */
  private boolean passesProbe(double added) {
    int count = Math.max(1, PROBE_WORDS / plan.blockWords);
    if (gauge.blockCount() < 4 * count) {
      return true;
    }
    int from = random.nextInt(gauge.blockCount() - count + 1);
    network.attempt(change, from * plan.blockWords, (from + count) * plan.blockWords);
    return !errors.isAnyOutputAltered()
        || (gauge.measure(from, from + count)
            && allowance.admits(added, loss(from, from + count) / PROBE_DOUBT));
  }

  private boolean passesSample(double added) {
    network.attempt(change, 0, plan.searchWords);
    if (!errors.isAnyOutputAltered()) {
      return allowance.admits(added, 0);
    }
    int blocks = gauge.blockCount();
    if (!gauge.measure(0, blocks) || !allowance.admits(added, loss(0, blocks))) {
      return false;
    }
    for (int term = 0; term < limits.length; term++) {
      if (gauge.load(term) + gauge.rise(term, 0, blocks) > limits[term]) {
        return false;
      }
    }
    gauge.commit();
    isViewStale = true;
    return true;
  }

  private double loss(int fromBlock, int toBlock) {
    double loss = 0;
    for (int term = 0; term < prices.length; term++) {
      loss += prices[term] * gauge.rise(term, fromBlock, toBlock);
    }
    return loss;
  }
}
