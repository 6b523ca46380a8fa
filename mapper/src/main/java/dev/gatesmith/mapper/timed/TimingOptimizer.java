package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Improves a cover under load, by coordinate descent on area plus a price times the smooth delay.
 *
 * <p>Each sweep times the netlist and then visits its gates in topological order. For each gate,
 * {@link Sizing}, {@link Rematching} and {@link Buffering} make proposals, and the cheapest is
 * carried out. The timer's temperature falls from sweep to sweep, so that at first all long paths
 * get faster together and at last only the true slack counts. Under required times the price is a
 * Lagrange multiplier, which rises while slack is negative and falls while it is positive.
 *
 * <p>The constants of this package were tuned on six ISCAS-85 and three small EPFL circuits that
 * the benchmarks do not report, on SkyWater 130 and ASAP7.
 *
 * <pre>{@code
 * var sizes = new SizingLibrary(library);
 * var mapper = new CellMapper(sizes.coveringLibrary());
 * MatchedCuts cuts = mapper.cuts(graph, coverOptions);
 * MappedNetlist cover = mapper.map(cuts, coverOptions, bufferedOutputs);
 * var options = new TimingOptimizer.Options(TimingGoal.product(1), 10, true, 1);
 * MappedNetlist netlist =
 *     TimingOptimizer.optimize(sizes, cuts, cover, constraints, bufferedOutputs, options, budget);
 * }</pre>
 */
public final class TimingOptimizer {
  /** The first and the last temperature, in stage delays. */
  private static final double HOT = 2;

  private static final double COLD = 0.05;

  /** A sweep that loses this many temperatures of slack ends the cooling, and reheats. */
  private static final double SETBACK = 3;

  private static final double REHEATING = 2.5;

  /** The sinks of a net in the first buffer trees, where delay counts and where it hardly does. */
  private static final int TREE_FANOUT = 10;

  private static final int SLOW_TREE_FANOUT = 50;

  /** Area is easier to win back than delay, so the first sweep prices time at least this high. */
  private static final double FIRST_EXPONENT = 2;

  /** The most that one sweep changes the logarithm of the multiplier by. */
  private static final double MAX_STEP = 0.5;

  /** The multiplier aims this many temperatures inside the required times. */
  private static final double GUARD = 0.2;

  /** The delay exponent that stands for the least multiplier. */
  private static final double LEAST_EXPONENT = 1e-3;

  /** Cold sweeps that are added while slack is negative or a design rule is broken. */
  private static final int EXTRA_SWEEPS = 8;

  /**
   * How to optimize.
   *
   * @param sweeps time grows in proportion; 40 gain about 2 % of delay over 10
   * @param mayClone whether logic gates may be duplicated
   */
  public record Options(TimingGoal goal, int sweeps, boolean mayClone, long seed) {}

  private final SizingLibrary library;
  private final TimingGoal goal;
  private final GateGraph graph;
  private final SoftTimer timer;
  private final GateEdit edit;
  private final Sizing sizing;
  private final Buffering buffering;
  private final SpareMatches spares;
  private final Rematching rematching;
  private final List<Gate> gates = new ArrayList<>();

  /** The price of time, as the percent of area that a percent of delay is worth. */
  private double exponent;

  private TimingOptimizer(
      SizingLibrary library, MatchedCuts cuts, SoftTimer timer, Options options) {
    this.library = library;
    this.timer = timer;
    graph = timer.graph;
    goal = options.goal();
    exponent = goal.meetsRequiredTimes() ? 1 : goal.delayExponent();
    var random = new SplittableRandom(options.seed());
    edit = new GateEdit(timer, library);
    sizing = new Sizing(edit, random);
    buffering = new Buffering(edit, options.mayClone(), random);
    spares = new SpareMatches(edit, cuts, random);
    rematching = new Rematching(edit, spares, random);
  }

  /**
   * Returns the best netlist of any sweep, for the caller to prove. It stops between sweeps when
   * the budget ends.
   *
   * @param cuts of the graph that was covered, by a mapper on the {@linkplain
   *     SizingLibrary#coveringLibrary covering library}
   * @param cover of any usable cells
   * @param bufferedOutputs the outputs that have, and keep, nets of their own
   */
  public static MappedNetlist optimize(
      SizingLibrary library,
      MatchedCuts cuts,
      MappedNetlist cover,
      TimingConstraints constraints,
      BitSet bufferedOutputs,
      Options options,
      Budget budget) {
    var graph =
        new GateGraph(cuts.graph(), cover, library, constraints.endpoints(), bufferedOutputs);
    var timer = new SoftTimer(graph, new PortTimes(constraints), library.typicalSlew);
    boolean isSlow = !options.goal().countsDelay();
    new FanoutTrees(timer, library, isSlow ? SLOW_TREE_FANOUT : TREE_FANOUT).build();
    return new TimingOptimizer(library, cuts, timer, options).run(options.sweeps(), budget);
  }

  private MappedNetlist run(int sweeps, Budget budget) {
    MappedNetlist best = null;
    double bestCost = Double.POSITIVE_INFINITY;
    boolean isSettled = false;
    double coldest = 0;
    for (int sweep = 0; ; sweep++) {
      double progress = Math.min(1, (double) sweep / Math.max(1, sweeps - 1));
      double scheduled = library.stageDelay() * HOT * StrictMath.pow(COLD / HOT, progress);
      timer.softMax = new SoftMax(Math.max(coldest, scheduled));
      double before = timer.lateness;
      timer.timeAll();
      if (sweep > 0 && isSetback(before)) {
        coldest = Math.min(library.stageDelay(), REHEATING * timer.softMax.temperature);
        timer.softMax = new SoftMax(coldest);
        timer.timeAll();
      }
      double cost = goal.cost(timer.area, timer.lateness, timer.ports.span, timer.violations);
      if (best == null || cost < bestCost) {
        best = graph.toNetlist();
        bestCost = cost;
      }
      boolean isLegal =
          timer.violations == 0 && (!goal.meetsRequiredTimes() || timer.lateness <= 0);
      isSettled |= isLegal && sweep >= sweeps - 1;
      if ((sweep >= sweeps && isSettled) || sweep >= sweeps + EXTRA_SWEEPS || !budget.remains()) {
        return best;
      }
      setPriceOfTime(progress);
      timer.propagateDemands();
      sweep();
    }
  }

  /**
   * Local prices err by some picoseconds, mostly through slews. Where the temperature is below that
   * error, edits make paths late faster than they mend them.
   */
  private boolean isSetback(double latenessBefore) {
    double expected = goal.meetsRequiredTimes() ? Math.max(0, latenessBefore) : latenessBefore;
    return timer.softMax.temperature < library.stageDelay() / SETBACK
        && timer.lateness > expected + SETBACK * timer.softMax.temperature;
  }

  /** Under required times this is the exponential method of multipliers, with bounded steps. */
  private void setPriceOfTime(double progress) {
    double delay = Math.max(library.stageDelay(), timer.ports.span + timer.lateness);
    timer.referenceLateness = timer.softLateness;
    if (timer.lateness < Demand.NEVER / 2) {
      timer.referenceLateness = 0; // No path is timed, so none has any weight.
    } else if (goal.meetsRequiredTimes()) {
      double excess = timer.lateness / timer.softMax.temperature + GUARD;
      double step = Math.max(-MAX_STEP, Math.min(MAX_STEP, excess / 2));
      exponent *= StrictMath.exp(step);
      exponent = Math.max(LEAST_EXPONENT, Math.min(goal.delayExponent(), exponent));
      timer.referenceLateness -= timer.softMax.temperature * Math.min(0, excess);
    } else if (goal.countsDelay()) {
      double surplus = Math.max(0, FIRST_EXPONENT - goal.delayExponent());
      exponent = goal.delayExponent() + surplus * (1 - progress);
    }
    edit.trial.timePrice = exponent * Math.max(library.unitArea(), timer.area) / delay;
  }

  private void sweep() {
    spares.beginSweep();
    for (int node = 0; node < graph.subject.nodeCount(); node++) {
      graph.listGates(node, gates);
      for (int i = 0; i < gates.size(); i++) {
        improve(gates.get(i));
      }
      if (node > 0) {
        spares.update(node);
      }
    }
  }

  private void improve(Gate gate) {
    if (!gate.isLive || gate.sinkCount == 0) {
      return;
    }
    edit.begin(gate);
    if (gate.drivers.length > 0) {
      sizing.propose();
    }
    if (graph.subject.isGate(gate.node())) {
      rematching.propose();
    }
    buffering.propose();
    edit.commit();
  }
}
