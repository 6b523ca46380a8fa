package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.Pin;
import dev.gatesmith.cells.timing.Driver;
import java.util.ArrayList;
import java.util.List;

/**
 * Prices ways to drive one gate's sinks, without touching the netlist.
 *
 * <p>The gate and its MFFC are ripped up. A proposal names a driver for all the sinks, or two
 * drivers that share them. Its cost is the area of the gates that it needs, plus the price of time
 * for the paths through them and through the nets that they load, plus a penalty for design rules.
 */
final class Trial {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  /** Levels of the MFFC that are ripped up. The bound keeps a sweep linear on long chains. */
  private static final int MFFC_DEPTH = 3;

  /** In inverter areas, for a net at twice its limit. */
  private static final double RULE_PENALTY = 1000;

  /** A share of a net's paths is found by subtraction, and is not known below this. */
  private static final double LEAST_SHARE = 1e-3;

  /** In area for each picosecond of the circuit's delay. */
  double timePrice;

  private final SoftTimer timer;
  private final GateGraph graph;
  private final double unitArea;
  private final CellTables.Reading reading = new CellTables.Reading();

  /** The gates that the proposal needs or loads, each after its drivers. */
  private final List<Gate> touched = new ArrayList<>();

  private int ripUpStamp;
  private int proposalStamp;
  private double area;
  private boolean breaksRules;

  Trial(SoftTimer timer, double unitArea) {
    this.timer = timer;
    this.unitArea = unitArea;
    graph = timer.graph;
  }

  /** Starts the trial of a live gate whose timing and demand are up to date. */
  void ripUp(Gate gate) {
    ripUpStamp++;
    survey(gate);
    ripUp(gate, MFFC_DEPTH);
  }

  /** Whether a gate is in the netlist whatever is proposed, so that using it costs no area. */
  boolean isKept(Gate gate) {
    return gate.isLive && !(gate.ripUpStamp == ripUpStamp && gate.isRippedUp);
  }

  /** The area that using a live gate would bring back. */
  double areaOfUsing(Gate gate) {
    return isKept(gate) ? 0 : gate.coneArea;
  }

  /** The cost of driving the sinks with one gate. Gives up once the area alone is too much. */
  double cost(Gate driver, Demand sinks, double bound) {
    begin();
    load(driver, sinks);
    return area >= bound ? IMPOSSIBLE : timeTouched() + costOfSinks(driver, sinks);
  }

  double cost(Gate first, Demand firstSinks, Gate second, Demand secondSinks, double bound) {
    begin();
    load(first, firstSinks);
    load(second, secondSinks);
    return area >= bound
        ? IMPOSSIBLE
        : timeTouched() + costOfSinks(first, firstSinks) + costOfSinks(second, secondSinks);
  }

  /** The gates that a proposal needs and the nets that it loads, each after its drivers. */
  List<Gate> gatesOf(Gate first, Gate second) {
    begin();
    need(first);
    need(second);
    return touched;
  }

  /** Whether the last proposal that was timed leaves a net past a design rule. */
  boolean breaksRules() {
    return breaksRules;
  }

  /** The criticality of a live net's paths that do not pass through the ripped-up gates. */
  double otherCriticality(Gate gate) {
    return gate.criticality * (gate.ripUpStamp == ripUpStamp ? Math.max(0, gate.keptShare) : 1);
  }

  private void ripUp(Gate gate, int depth) {
    gate.isRippedUp = true;
    gate.coneArea = gate.cell.area;
    for (int pin = 0; pin < gate.pins.length; pin++) {
      Gate driver = gate.drivers[pin];
      Demand demand = gate.pins[pin].demand;
      survey(driver);
      driver.removedLoad += demand.load();
      driver.removedFanoutLoad += demand.fanoutLoad;
      driver.keptShare -= timer.softMax.weight(timer.lateness(driver, demand) - driver.lateness);
      driver.keptSlewCostPerLoad -= slewCostPerLoad(driver, demand);
      if (--driver.keptSinks == 0 && depth > 0 && driver.drivers.length > 0) {
        ripUp(driver, depth - 1);
        gate.coneArea += driver.coneArea;
      }
    }
  }

  /** Starts a live gate's books for this trial, once. */
  private void survey(Gate gate) {
    if (gate.ripUpStamp != ripUpStamp) {
      gate.ripUpStamp = ripUpStamp;
      gate.isRippedUp = false;
      gate.keptSinks = gate.sinkCount;
      gate.keptShare = 1;
      gate.keptSlewCostPerLoad = slewCostPerLoad(gate, gate.demand);
      gate.removedLoad = 0;
      gate.removedFanoutLoad = 0;
    }
  }

  private static double slewCostPerLoad(Gate gate, Demand demand) {
    return demand.rise.slewCost * gate.rise.slewPerLoad
        + demand.fall.slewCost * gate.fall.slewPerLoad;
  }

  private void begin() {
    proposalStamp++;
    touched.clear();
    area = 0;
    breaksRules = false;
  }

  private void load(Gate gate, Demand sinks) {
    need(gate);
    gate.rise.addedLoad += sinks.rise.load;
    gate.fall.addedLoad += sinks.fall.load;
    gate.addedSinks += sinks.sinkCount;
    gate.addedExclusiveOutputs += sinks.exclusiveOutputs;
    gate.addedFanoutLoad += sinks.fanoutLoad;
    gate.addedMaxSlew = Math.min(gate.addedMaxSlew, sinks.maxSlew);
    int exclusive = gate.addedExclusiveOutputs + (isKept(gate) ? gate.demand.exclusiveOutputs : 0);
    if (exclusive > (graph.isInput(gate) ? 0 : 1)) {
      area = IMPOSSIBLE;
    }
  }

  /** Recurses only through the proposal and the ripped-up gates, which are few. */
  private void need(Gate gate) {
    if (gate.proposalStamp == proposalStamp) {
      return;
    }
    gate.proposalStamp = proposalStamp;
    gate.rise.addedLoad = 0;
    gate.fall.addedLoad = 0;
    gate.addedSinks = 0;
    gate.addedExclusiveOutputs = 0;
    gate.addedFanoutLoad = 0;
    gate.addedMaxSlew = Double.POSITIVE_INFINITY;
    if (!isKept(gate)) {
      area += gate.cell.area;
      for (int i = 0; i < gate.drivers.length; i++) {
        Gate driver = gate.drivers[i];
        Pin pin = gate.cell.tables.pins[i];
        need(driver);
        driver.rise.addedLoad += pin.edgeCapacitance().rise();
        driver.fall.addedLoad += pin.edgeCapacitance().fall();
        driver.addedSinks++;
        driver.addedFanoutLoad += pin.fanoutLoad();
        double maxSlew = pin.rules().maxSlew();
        driver.addedMaxSlew = maxSlew < driver.addedMaxSlew ? maxSlew : driver.addedMaxSlew;
      }
    }
    touched.add(gate);
  }

  private double timeTouched() {
    double cost = area;
    for (int i = 0; i < touched.size(); i++) {
      Gate gate = touched.get(i);
      cost += isKept(gate) ? costOfLoading(gate) : costOfBuilding(gate);
    }
    return cost;
  }

  /** A kept net is timed by its slopes. Its other sinks pay for the load that it gains. */
  private double costOfLoading(Gate gate) {
    survey(gate);
    PortTimes ports = timer.ports;
    double wire = ports.wireLoad(gate.sinkCount);
    double before = ports.wireLoad(gate.keptSinks) - wire - gate.removedLoad;
    double shared = ports.wireLoad(gate.keptSinks + gate.addedSinks) - wire - gate.removedLoad;
    extrapolate(gate.rise, shared + gate.rise.addedLoad);
    extrapolate(gate.fall, shared + gate.fall.addedLoad);
    double after = shared + (gate.rise.addedLoad + gate.fall.addedLoad) / 2;
    double time = 0;
    if (gate.keptSinks > 0) {
      SoftMax softMax = timer.softMax;
      double growth =
          softMax.weight(gate.lateness + gate.delayPerLoad * after)
              - softMax.weight(gate.lateness + gate.delayPerLoad * before);
      time =
          softMax.temperature * Math.max(LEAST_SHARE, gate.keptShare) * growth
              + Math.max(0, gate.keptSlewCostPerLoad) * (after - before);
    }
    double keptFanout = gate.demand.fanoutLoad - gate.removedFanoutLoad;
    double maxSlew = Math.min(gate.demand.maxSlew, gate.addedMaxSlew);
    double excess =
        excessAt(
            gate,
            after,
            keptFanout + gate.addedFanoutLoad,
            maxSlew,
            gate.keptSinks + gate.addedSinks);
    if (excess > 0) {
      excess -= excessAt(gate, before, keptFanout, gate.demand.maxSlew, gate.keptSinks);
    }
    return timePrice * time + RULE_PENALTY * unitArea * excess;
  }

  private double excessAt(Gate gate, double loadChange, double fanout, double maxSlew, int sinks) {
    double load = later(gate.rise.load, gate.fall.load) + loadChange;
    double slew =
        later(
            gate.rise.slew + gate.rise.slewPerLoad * loadChange,
            gate.fall.slew + gate.fall.slewPerLoad * loadChange);
    return timer.guardedExcess(gate, load, slew, fanout, maxSlew, sinks);
  }

  private static void extrapolate(Gate.OnEdge net, double loadChange) {
    net.trialArrival = net.arrival + net.arrivalPerLoad * loadChange;
    net.trialSlew = net.slew + net.slewPerLoad * loadChange;
  }

  /** A new or ripped-up gate is timed from its tables. */
  private double costOfBuilding(Gate gate) {
    CellTables tables = gate.cell.tables;
    double own = timer.ports.wireLoad(gate.addedSinks) + tables.output.capacitance();
    double riseLoad = own + gate.rise.addedLoad;
    double fallLoad = own + gate.fall.addedLoad;
    if (graph.isInput(gate)) {
      timeInput(gate, Edge.RISE, riseLoad);
      timeInput(gate, Edge.FALL, fallLoad);
    } else {
      timeArcs(gate, riseLoad, fallLoad);
    }
    gate.rise.trialArrival += timer.ports.wireResistance(gate.addedSinks) * riseLoad;
    gate.fall.trialArrival += timer.ports.wireResistance(gate.addedSinks) * fallLoad;
    double slew = later(gate.rise.trialSlew, gate.fall.trialSlew);
    double load = later(riseLoad, fallLoad);
    double excess =
        timer.guardedExcess(
            gate, load, slew, gate.addedFanoutLoad, gate.addedMaxSlew, gate.addedSinks);
    breaksRules |= excess > 0;
    return RULE_PENALTY * unitArea * excess;
  }

  private void timeInput(Gate input, Edge edge, double load) {
    Driver driver = timer.driverOf(input);
    Gate.OnEdge net = input.edge(edge.index());
    net.trialArrival = timer.ports.launchTime(input.node() - 1, edge) + driver.delay(edge, load);
    net.trialSlew = driver.slew(edge, load);
  }

  private void timeArcs(Gate gate, double riseLoad, double fallLoad) {
    CellTables tables = gate.cell.tables;
    int riseColumn = tables.column(riseLoad);
    int fallColumn = tables.column(fallLoad);
    gate.rise.trialArrival = Demand.NEVER;
    gate.fall.trialArrival = Demand.NEVER;
    gate.rise.trialSlew = 0;
    gate.fall.trialSlew = 0;
    for (int arc = 0; arc < tables.arcCount(); arc++) {
      Gate.OnEdge from = gate.drivers[tables.arcPins[arc]].edge(tables.inputEdges[arc]);
      boolean rises = tables.outputEdges[arc] == 0;
      Gate.OnEdge net = rises ? gate.rise : gate.fall;
      tables.read(
          arc,
          from.trialSlew,
          rises ? riseLoad : fallLoad,
          rises ? riseColumn : fallColumn,
          reading);
      net.trialArrival = timer.softMax.of(net.trialArrival, from.trialArrival + reading.delay);
      net.trialSlew = later(net.trialSlew, reading.slew);
    }
  }

  private double costOfSinks(Gate driver, Demand sinks) {
    return timePrice
        * (timeOfSinks(driver.rise, sinks.rise) + timeOfSinks(driver.fall, sinks.fall));
  }

  private double timeOfSinks(Gate.OnEdge net, Demand.OnEdge sinks) {
    double lateness = net.trialArrival + sinks.remainingAt(net.trialSlew) - timer.referenceLateness;
    return timer.softMax.temperature * timer.softMax.weight(lateness)
        + sinks.slewCostAt(net.trialSlew);
  }

  /** Quicker than {@link Math#max}, which has to mind NaN and the sign of zero. */
  private static double later(double a, double b) {
    return a > b ? a : b;
  }
}
