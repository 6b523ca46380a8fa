package dev.gatesmith.mapper.resubstitute;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Factoring;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.lut.LutLibrary;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Re-expresses each LUT over other signals of the network, using the don't-cares of a window around
 * it, so that LUTs lose their fanouts and go. Simulation proposes the fanins and the function, and
 * SAT proves them or returns a counterexample. Area never grows, and no output gets later than the
 * required time or the netlist's own delay. After "Scalable Don't-Care-Based Logic Optimization and
 * Resynthesis".
 *
 * <pre>{@code
 * var options = new LutResubstitution.Options(LutTarget.uniform(6), 0, 2, 1);
 * GateNetlist smaller = LutResubstitution.apply(netlist, options, new LutStructures(), budget);
 * }</pre>
 */
public final class LutResubstitution {
  /**
   * How to resubstitute.
   *
   * @param requiredTime the delay that may be used to save area
   * @param passes how often each LUT is visited
   */
  public record Options(LutTarget target, int requiredTime, int passes, long seed) {}

  private static final int SAT_CALLS_PER_LUT = 24;
  private static final int CONFLICTS_PER_CALL = 200;
  private static final int SPARE_SOLVER_NODES = 400;

  /** A LUT with more fanouts than this is unlikely to lose them all. */
  private static final int MAX_FANOUTS_TO_MOVE = 4;

  private final LutNetwork network;
  private final LutLibrary library;
  private final Budget budget;
  private final LutWindow window;
  private final CarePatterns patterns;
  private final SupportSearch supports;
  private NetworkTiming timing;
  private @Nullable Solver solver;
  private @Nullable SplittableRandom random;
  private int solverCapacity;
  private int satCallsLeft;
  private int target;

  private LutResubstitution(
      LutNetwork network, Options options, LutStructures structures, Budget budget) {
    this.network = network;
    this.budget = budget;
    library = options.target().library();
    window = new LutWindow(network, structures);
    patterns = new CarePatterns(window, new SplittableRandom(options.seed()));
    supports = new SupportSearch(patterns);
    timing = new NetworkTiming(network, options.target());
  }

  /** Outputs may come to share a signal. Once the budget ends, the rest is left as it is. */
  public static GateNetlist apply(
      GateNetlist netlist, Options options, LutStructures structures, Budget budget) {
    return new LutResubstitution(new LutNetwork(netlist), options, structures, budget).run(options);
  }

  /** The same, but it also trades fanins at random, so that further passes go on finding gains. */
  public static GateNetlist walk(
      GateNetlist netlist, Options options, LutStructures structures, Budget budget) {
    var walk = new LutResubstitution(new LutNetwork(netlist), options, structures, budget);
    walk.random = new SplittableRandom(~options.seed());
    return walk.run(options);
  }

  private GateNetlist run(Options options) {
    for (int pass = 0; pass < options.passes(); pass++) {
      runPass(options);
    }
    return network.toNetlist();
  }

  private void runPass(Options options) {
    timing.require(options.requiredTime());
    for (int node : timing.order()) {
      timing.update(node);
      if (network.isLive(node) && network.fanins(node).length > 0 && budget.remains()) {
        improve(node);
      }
      timing.fix(node);
    }
    network.bypassOutputBuffers();
    timing = new NetworkTiming(network, options.target());
  }

  /** Tries the moves in order of their gain. */
  private void improve(int lut) {
    target = lut;
    window.moveTo(lut, timing);
    patterns.restart();
    supports.restart();
    solver = null;
    satCallsLeft = SAT_CALLS_PER_LUT;
    int required = timing.required(lut);
    if (size() > 1) {
      resubstitute(divisors(any -> true), 1, required);
    }
    for (int fanin : network.fanins(lut)) {
      if (isRemovable(fanin) && network.fanouts(fanin).size() == 1) {
        double area = library.area(size()) + library.area(network.fanins(fanin).length);
        resubstitute(divisors(node -> node != fanin), largestWithin(Math.nextDown(area)), required);
      }
    }
    if (random != null && size() > 0 && random.nextBoolean()) {
      tradeFanin(random, required);
      return;
    }
    boolean shrinks = true;
    while (shrinks && size() > 0) {
      shrinks = resubstitute(divisors(any -> true), size() - 1, required);
    }
    for (int fanin : network.fanins(lut)) {
      if (isRemovable(fanin) && network.fanouts(fanin).size() > 1) {
        moveAwayFrom(fanin, required);
      }
    }
    int arrival = timing.arrivalFrom(network.fanins(lut));
    if (arrival == required && size() > 0) {
      resubstitute(divisors(any -> true), largestWithin(library.area(size())), arrival - 1);
    }
  }

  /** Trades a random fanin for any of a random part of the divisors. */
  private void tradeFanin(SplittableRandom choices, int required) {
    int first = choices.nextInt(size());
    for (int i = 0; i < size(); i++) {
      int fanin = network.fanins(target)[(first + i) % size()];
      long allowed = divisors(node -> isFanin(node) || choices.nextInt(4) > 0);
      int maxSize = largestWithin(library.area(size()));
      if (resubstitute(allowed & divisors(node -> node != fanin), maxSize, required)) {
        return;
      }
    }
  }

  /** Trades a fanin for signals with more fanouts. It saves nothing until the last fanout moves. */
  private void moveAwayFrom(int fanin, int required) {
    int fanouts = network.fanouts(fanin).size();
    boolean isTrivial = network.fanins(fanin).length <= 1;
    if (isTrivial || fanouts <= MAX_FANOUTS_TO_MOVE) {
      IntPredicate isBetter =
          node ->
              isTrivial
                  || !network.isLut(node)
                  || network.drivesOutput(node)
                  || network.fanouts(node).size() >= fanouts
                  || isFanin(node);
      resubstitute(
          divisors(node -> node != fanin && isBetter.test(node)),
          largestWithin(library.area(size())),
          required);
    }
  }

  /** Gives the target at most {@code maxSize} of the allowed divisors as fanins, if it can. */
  private boolean resubstitute(long allowed, int maxSize, int required) {
    int fastestPin = library.pinDelay(1, 0);
    long inTime = allowed & divisors(node -> timing.arrival(node) <= required - fastestPin);
    long present = divisors(this::isFanin);
    double maxArea = Math.max(library.area(size()), library.area(maxSize));
    while (satCallsLeft > 0) {
      long support =
          supports.find(
              inTime,
              present,
              maxSize,
              set ->
                  library.area(Long.bitCount(set)) <= maxArea
                      && timing.arrivalFrom(pinsOf(set)) <= required);
      if (support == SupportSearch.NONE) {
        return false;
      }
      if (replaceIfProved(pinsOf(support))) {
        return true;
      }
    }
    return false;
  }

  /** Takes the simplest function that fits the patterns. If it is wrong, they get one more. */
  private boolean replaceIfProved(int[] pins) {
    int[] divisors = new int[pins.length];
    int[] literals = new int[pins.length];
    for (int pin = 0; pin < pins.length; pin++) {
      while (window.divisor(divisors[pin]) != pins[pin]) {
        divisors[pin]++;
      }
      literals[pin] = window.literal(pins[pin]);
    }
    long[] on = patterns.mintermsWith(true, divisors);
    long[] off = patterns.mintermsWith(false, divisors);
    Cover positive = Isop.cover(on, TruthTables.complement(off), pins.length);
    Cover negative = Isop.cover(off, TruthTables.complement(on), pins.length);
    boolean isNegated = negative.literalCount() < positive.literalCount();
    Cover cover = isNegated ? negative : positive;
    int proposal = Factoring.build(cover, window.gates(), literals) ^ (isNegated ? 1 : 0);
    if (!agreesWithTarget(proposal)) {
      return false;
    }
    network.replace(
        target, pins, isNegated ? TruthTables.complement(cover.table()) : cover.table());
    return true;
  }

  private boolean agreesWithTarget(int proposal) {
    AigBuilder gates = window.gates();
    int wanted = gates.and(window.care(), window.literal(target));
    int proposed = gates.and(window.care(), proposal);
    if (solver == null || gates.nodeCount() > solverCapacity) {
      solverCapacity = gates.nodeCount() + SPARE_SOLVER_NODES;
      solver = new CircuitSolver(gates, solverCapacity, budget);
    }
    Solver.Answer answer = solver.compare(wanted, proposed, CONFLICTS_PER_CALL);
    satCallsLeft = answer == Solver.Answer.UNKNOWN ? 0 : satCallsLeft - 1;
    if (answer == Solver.Answer.DIFFERENT) {
      patterns.addCounterexample(solver.witness());
    }
    return answer == Solver.Answer.EQUAL;
  }

  /** The live divisors that pass a test. */
  private long divisors(IntPredicate test) {
    long set = 0;
    for (int i = 0; i < window.divisorCount(); i++) {
      int node = window.divisor(i);
      set |= network.isLive(node) && test.test(node) ? 1L << i : 0;
    }
    return set;
  }

  private int[] pinsOf(long support) {
    int[] nodes = SupportSearch.members(support);
    Arrays.setAll(nodes, i -> window.divisor(nodes[i]));
    return timing.inPinOrder(nodes);
  }

  private boolean isRemovable(int node) {
    return network.isLut(node) && !network.drivesOutput(node) && isFanin(node);
  }

  private boolean isFanin(int node) {
    for (int fanin : network.fanins(target)) {
      if (fanin == node) {
        return true;
      }
    }
    return false;
  }

  private int size() {
    return network.fanins(target).length;
  }

  /** The most inputs of a LUT that has no more than this area. */
  private int largestWithin(double area) {
    int size = library.maxInputs();
    while (size > 0 && library.area(size) > area) {
      size--;
    }
    return size;
  }
}
