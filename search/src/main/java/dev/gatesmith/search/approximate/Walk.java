package dev.gatesmith.search.approximate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.error.Metric;
import dev.gatesmith.circuit.run.Budget;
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

  /** Among all signals, one step in this many is at an input or an output. */
  private static final int STEPS_PER_PORT = 12;

  private static final long WORK_TO_START = 20_000;
  private static final long WORK_TO_START_PER_NODE = 200;
  private static final long WORK_PER_STEP = 800;
  private static final long WORK_PER_STEP_AND_GATE = 6;

  /** Which signals a round may change. */
  enum Scope {
    ALL,
    /**
     * Those whose negation is seen, and breaks no ceiling. A change to any other can be wrong by a
     * lot on inputs that no sample holds, which only a proof would show.
     */
    HARMLESS,
    /** Inputs and outputs, where the largest savings start. */
    PORTS,
    /** The logic above stays as it was, so even a multiplier's ceiling can be proved. */
    OUTPUTS
  }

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
  private final Gauge gauge;
  private final Effect effect;
  private final Allowance allowance = new Allowance();
  private final Change change;
  private final SplittableRandom random;
  private final boolean[] isFrozen;
  private final int[] freeOutputs;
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
    gauge = new Gauge(plan, sample, network, old == null ? null : old.gauge);
    effect = new Effect(plan.blockWords, plan.isRateOnly());
    change = new Change(network);
    prices = new double[plan.terms.size()];
    limits = new double[prices.length];
    freeOutputs =
        plan.goal.layout().words().stream()
            .flatMap(word -> word.outputs().stream())
            .mapToInt(Integer::intValue)
            .toArray();
    isFrozen = frozenNodes(start.graph());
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
    } while (!gauge.hasCountedPatterns(block));
    isViewStale = true;
  }

  private void step(Scope scope, BooleanSupplier engine) {
    network.work += WORK_PER_STEP + WORK_PER_STEP_AND_GATE * network.wiring.gateCount;
    if (isViewStale) {
      gauge.lookAt(block, prices);
      isViewStale = false;
    }
    network.forgetTrial();
    if (!pickFocus(scope)) {
      return;
    }
    network.flip(block * plan.blockWords, (block + 1) * plan.blockWords);
    gauge.weigh(block, prices, effect);
    if ((scope == Scope.HARMLESS && !isHarmless()) || !engine.getAsBoolean()) {
      return;
    }
    network.rewire(change);
    double added = network.rewired.weight - network.wiring.weight;
    if (network.rewired.depth <= plan.goal.maxDepth()
        && allowance.admits(added, -2 * effect.healing)
        && passesWitnesses()
        && passesProbe(added)
        && passesSample(added)) {
      network.commit();
      credits = credits.raisedTo(change.engine, network.wiring.gateCount);
    }
  }

  private boolean pickFocus(Scope scope) {
    Wiring wiring = network.wiring;
    int ports = wiring.inputCount + freeOutputs.length;
    boolean takesGates = scope == Scope.ALL || scope == Scope.HARMLESS;
    if (takesGates && wiring.gateCount > 0 && random.nextInt(STEPS_PER_PORT) != 0) {
      return focusOn(wiring.order[random.nextInt(wiring.gateCount)]);
    }
    int port = random.nextInt(scope == Scope.OUTPUTS ? wiring.inputCount : 0, ports);
    if (port < wiring.inputCount) {
      return focusOn(port + 1);
    }
    int output = freeOutputs[port - wiring.inputCount];
    network.focus.set(wiring, Literal.node(wiring.outputs[output]), output, plan.goal.maxDepth());
    return true;
  }

  private boolean focusOn(int node) {
    if ((node < isFrozen.length && isFrozen[node]) || network.wiring.references[node] == 0) {
      return false;
    }
    network.focus.set(network.wiring, node, Focus.NO_OUTPUT, plan.goal.maxDepth());
    return true;
  }

  /** Beside a tiny exact value any negation is a huge relative error, so that tells nothing. */
  private boolean isHarmless() {
    if (!effect.isSeenAndAllowed()) {
      return false;
    }
    if (plan.goal.bounds().containsKey(Metric.MRED)) {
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
    return !gauge.isAnyOutputAltered() || gauge.measure(last, last + 1);
  }

  /** A look at a few blocks, which spares most bad changes the whole sample. */
  private boolean passesProbe(double added) {
    int count = Math.max(1, PROBE_WORDS / plan.blockWords);
    if (gauge.blockCount() < 4 * count) {
      return true;
    }
    int from = random.nextInt(gauge.blockCount() - count + 1);
    network.attempt(change, from * plan.blockWords, (from + count) * plan.blockWords);
    return !gauge.isAnyOutputAltered()
        || (gauge.measure(from, from + count)
            && allowance.admits(added, loss(from, from + count) / PROBE_DOUBT));
  }

  private boolean passesSample(double added) {
    network.attempt(change, 0, plan.searchWords);
    if (!gauge.isAnyOutputAltered()) {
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

  /** What the outputs in no word depend on. It is never changed, so they stay exact. */
  private boolean[] frozenNodes(Aig graph) {
    boolean[] frozen = new boolean[graph.nodeCount()];
    for (int output : plan.goal.layout().outsideWords(graph)) {
      frozen[Literal.node(graph.output(output))] = true;
    }
    for (int gate = graph.nodeCount() - 1; gate >= graph.firstGate(); gate--) {
      frozen[Literal.node(graph.fanin0(gate))] |= frozen[gate];
      frozen[Literal.node(graph.fanin1(gate))] |= frozen[gate];
    }
    return frozen;
  }
}
