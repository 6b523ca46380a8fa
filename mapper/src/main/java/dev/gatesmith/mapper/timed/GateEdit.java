package dev.gatesmith.mapper.timed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps the cheapest of the proposals for one gate, and carries it out. */
final class GateEdit {
  private static final Gate NO_GATE = new Gate(0, SizedCell.NONE);

  /** A proposal must gain this many inverter areas, so that rounding errors move nothing. */
  private static final double LEAST_GAIN = 1e-4;

  /** A gate is worth speeding up if halving a stage's delay is worth this many inverter areas. */
  private static final double LEAST_STAKE = 0.3;

  final SoftTimer timer;
  final GateGraph graph;
  final Trial trial;
  final SizingLibrary library;

  /** The gate on trial. */
  Gate gate = NO_GATE;

  private final List<Gate> unloaded = new ArrayList<>();

  private double bestCost;
  private boolean breaksRules;

  /** The best proposal: {@code second} drives the sinks from {@code split} on. */
  private Gate first = NO_GATE;

  private Gate second = NO_GATE;
  private int split;
  private Sink[] sinks = new Sink[0];

  GateEdit(SoftTimer timer, SizingLibrary library) {
    this.timer = timer;
    this.library = library;
    graph = timer.graph;
    trial = new Trial(timer, library.unitArea());
  }

  void begin(Gate live) {
    gate = live;
    timer.time(gate);
    timer.sumDemands(gate);
    trial.ripUp(gate);
    double presentCost = trial.cost(gate, gate.demand, Trial.IMPOSSIBLE);
    bestCost = presentCost - LEAST_GAIN * library.unitArea();
    first = NO_GATE;
    breaksRules = trial.breaksRules();
  }

  /** Area for each picosecond of the gate's delay. */
  double timePrice() {
    return trial.timePrice * gate.criticality;
  }

  /** Whether a larger gate or a buffer could pay here. */
  boolean isUnderPressure() {
    double slewCost = gate.demand.rise.slewCost + gate.demand.fall.slewCost;
    double stake = (timePrice() + trial.timePrice * slewCost) * library.stageDelay() / 2;
    return breaksRules || stake > LEAST_STAKE * library.unitArea();
  }

  /** Proposes that one gate drives all the sinks. */
  void offer(Gate driver) {
    double cost = trial.cost(driver, gate.demand, bestCost);
    if (cost < bestCost) {
      keep(cost, driver, driver, gate.sinkCount);
    }
  }

  /** Proposes that one gate drives the first sinks, in their present order, and one the rest. */
  void offer(Gate one, Demand ofFirst, Gate other, Demand ofRest) {
    double cost = trial.cost(one, ofFirst, other, ofRest, bestCost);
    if (cost < bestCost) {
      keep(cost, one, other, ofFirst.sinkCount);
    }
  }

  /** Carries out the best proposal, if one beats the gate. */
  void commit() {
    if (first == NO_GATE) {
      return;
    }
    int count = gate.sinkCount;
    if (sinks.length < count) {
      sinks = Arrays.copyOf(sinks, 2 * count);
    }
    System.arraycopy(gate.sinks, 0, sinks, 0, count);
    List<Gate> touched = trial.gatesOf(first, second);
    graph.activate(first);
    graph.activate(second);
    for (int i = 0; i < count; i++) {
      graph.move(sinks[i], gate, i < split ? first : second);
    }
    unloaded.clear();
    graph.removeIfUnused(gate, unloaded);
    retime(touched);
  }

  private void keep(double cost, Gate one, Gate other, int sinksOfFirst) {
    bestCost = cost;
    first = one;
    second = other;
    split = sinksOfFirst;
  }

  private void retime(List<Gate> touched) {
    for (int i = unloaded.size() - 1; i >= 0; i--) {
      Gate driver = unloaded.get(i);
      if (driver.isLive && !touched.contains(driver)) {
        timer.time(driver);
        timer.sumDemands(driver);
      }
    }
    for (int i = 0; i < touched.size(); i++) {
      timer.time(touched.get(i));
    }
    for (int i = touched.size() - 1; i >= 0; i--) {
      timer.sumDemands(touched.get(i));
      timer.updatePins(touched.get(i));
    }
  }
}
