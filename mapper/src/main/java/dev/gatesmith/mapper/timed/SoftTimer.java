package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import java.util.ArrayList;
import java.util.List;

/**
 * An incremental timer in which the maximum over paths is a log-sum-exp.
 *
 * <p>Each path then has a weight that grows exponentially with its lateness, and a net's
 * criticality is the weight of the paths through it. That is the product of a forward and a
 * backward term, so the effect of a local change on the whole circuit follows from timing the
 * changed gates alone. The true latest arrivals are kept alongside.
 */
final class SoftTimer {
  /** The step, in femtofarads or picoseconds, of the slopes of drivers and setup times. */
  private static final double STEP = 0.25;

  /** An arc matters to its gate's slew if an input slew this many times today's would set it. */
  private static final double SLEW_REACH = 4;

  /** Nets are kept below this many sinks, which also bounds the work of one edit. */
  private static final int MAX_SINKS = 100;

  /** Keeps nets this much inside their limits, to absorb the error of linear estimates. */
  private static final double RULE_MARGIN = 1.01;

  final GateGraph graph;
  final PortTimes ports;
  SoftMax softMax = new SoftMax(1);

  /** Paths whose lateness is this have a weight of 1. */
  double referenceLateness = -Demand.NEVER;

  // Of the last call of timeAll.
  double area;
  double softLateness;
  double lateness;

  /** The nets that exceed a design rule. */
  int violations;

  private final double typicalSlew;
  private final CellTables.Reading reading = new CellTables.Reading();
  private final List<Gate> gates = new ArrayList<>();

  SoftTimer(GateGraph graph, PortTimes ports, double typicalSlew) {
    this.graph = graph;
    this.ports = ports;
    this.typicalSlew = typicalSlew;
  }

  /** Works out all arrivals, the area and the lateness, which is minus the worst slack. */
  void timeAll() {
    area = 0;
    violations = 0;
    for (int node = 0; node < graph.subject.nodeCount(); node++) {
      graph.listGates(node, gates);
      for (int i = 0; i < gates.size(); i++) {
        Gate gate = gates.get(i);
        time(gate);
        area += gate.sinkCount > 0 ? gate.cell.area : 0;
        violations += excess(gate) > 0 ? 1 : 0;
      }
    }
    softLateness = Demand.NEVER;
    lateness = Demand.NEVER;
    for (int output = 0; output < graph.subject.outputCount(); output++) {
      updateOutput(output);
      for (int edge = 0; edge < 2; edge++) {
        Gate.OnEdge net = graph.outputDriver(output).edge(edge);
        double remaining = graph.output(output).demand.edge(edge).remaining;
        softLateness = softMax.of(softLateness, net.arrival + remaining);
        lateness = Math.max(lateness, net.latestArrival + remaining);
      }
    }
  }

  /** Works out all demands and criticalities, from the outputs back. */
  void propagateDemands() {
    for (int node = graph.subject.nodeCount() - 1; node >= 0; node--) {
      graph.listGates(node, gates);
      for (int i = gates.size() - 1; i >= 0; i--) {
        sumDemands(gates.get(i));
        updatePins(gates.get(i));
      }
    }
  }

  /** Times one live gate from its drivers and its sinks. */
  void time(Gate gate) {
    double riseLoad = ports.wireLoad(gate.sinkCount) + gate.cell.tables.output.capacitance();
    double fallLoad = riseLoad;
    for (int i = 0; i < gate.sinkCount; i++) {
      riseLoad += gate.sinks[i].demand.rise.load;
      fallLoad += gate.sinks[i].demand.fall.load;
    }
    start(gate.rise, riseLoad);
    start(gate.fall, fallLoad);
    if (graph.isInput(gate)) {
      timeInput(gate, Edge.RISE);
      timeInput(gate, Edge.FALL);
    } else {
      timeArcs(gate);
    }
    addWire(gate.rise, ports.wireResistance(gate.sinkCount));
    addWire(gate.fall, ports.wireResistance(gate.sinkCount));
  }

  /** Adds up the demands of a gate's sinks, and derives its criticality. */
  void sumDemands(Gate gate) {
    Demand demand = gate.demand;
    demand.clear(gate);
    for (int i = 0; i < gate.sinkCount; i++) {
      demand.add(gate.sinks[i].demand, softMax);
    }
    gate.lateness = lateness(gate, demand);
    gate.criticality = softMax.weight(gate.lateness);
    double riseShare = softMax.weight(lateness(gate.rise, demand.rise) - gate.lateness);
    gate.delayPerLoad =
        riseShare * delayPerLoad(gate.rise, demand.rise)
            + (1 - riseShare) * delayPerLoad(gate.fall, demand.fall);
  }

  /** Derives what a gate's pins demand of their drivers from what its sinks demand of it. */
  void updatePins(Gate gate) {
    CellTables tables = gate.cell.tables;
    for (int pin = 0; pin < gate.pins.length; pin++) {
      for (int edge = 0; edge < 2; edge++) {
        Demand.OnEdge demand = gate.pins[pin].demand.edge(edge);
        double load = demand.load;
        demand.clear(gate.drivers[pin].edge(edge).slew);
        demand.load = load;
      }
    }
    for (int edge = 0; edge < 2; edge++) {
      Gate.OnEdge net = gate.edge(edge);
      Demand.OnEdge onward = gate.demand.edge(edge);
      double slewCost =
          softMax.weight(lateness(net, onward)) * onward.remainingPerSlew + onward.slewCost;
      double remaining = onward.remaining + ports.wireResistance(gate.sinkCount) * net.load;
      int column = tables.column(net.load);
      for (int arc = 0; arc < tables.arcCount(); arc++) {
        if (tables.outputEdges[arc] == edge) {
          Demand.OnEdge demand = gate.pins[tables.arcPins[arc]].demand.edge(tables.inputEdges[arc]);
          tables.read(arc, demand.slew, net.load, column, reading);
          demand.addPaths(reading.delay + remaining, reading.delayPerSlew, softMax);
          addSlewCost(demand, slewCost, net.slew);
        }
      }
    }
  }

  void updateOutput(int output) {
    Endpoint end = ports.constraints.endpoints().get(output);
    for (Edge edge : Edge.BOTH) {
      Demand.OnEdge demand = graph.output(output).demand.edge(edge.index());
      demand.slew = graph.outputDriver(output).edge(edge.index()).slew;
      double setup = end.setupTime(edge, demand.slew);
      demand.remaining = setup - ports.requiredTime(output, edge);
      demand.remainingPerSlew = (end.setupTime(edge, demand.slew + STEP) - setup) / STEP;
    }
  }

  /** Of the paths that pass through a net into some of its sinks, over the reference. */
  double lateness(Gate gate, Demand demand) {
    return softMax.of(lateness(gate.rise, demand.rise), lateness(gate.fall, demand.fall));
  }

  /** By what shares a live net exceeds its design rules, in all; 0 if it keeps them. */
  private double excess(Gate gate) {
    double fanoutLoad = 0;
    double maxSlew = Double.POSITIVE_INFINITY;
    for (int i = 0; i < gate.sinkCount; i++) {
      fanoutLoad += gate.sinks[i].demand.fanoutLoad;
      maxSlew = Math.min(maxSlew, gate.sinks[i].demand.maxSlew);
    }
    double load = Math.max(gate.rise.load, gate.fall.load);
    double slew = Math.max(gate.rise.slew, gate.fall.slew);
    return excess(gate, load, slew, fanoutLoad, maxSlew);
  }

  /** The same for a net that is proposed, with a margin and a bound on the number of sinks. */
  double guardedExcess(
      Gate gate, double load, double slew, double fanoutLoad, double maxSlew, int sinks) {
    return excess(gate, RULE_MARGIN * load, RULE_MARGIN * slew, fanoutLoad, maxSlew)
        + over(sinks, MAX_SINKS);
  }

  Driver driverOf(Gate input) {
    return ports.constraints.drivers().get(input.node() - 1);
  }

  private double excess(Gate gate, double load, double slew, double fanoutLoad, double maxSlew) {
    DesignRules own =
        graph.isInput(gate) ? driverOf(gate).rules() : gate.cell.tables.output.rules();
    DesignRules design = ports.designRules();
    return over(load, lesser(own.maxLoad(), design.maxLoad()))
        + over(slew, lesser(maxSlew, lesser(own.maxSlew(), design.maxSlew())))
        + over(fanoutLoad, lesser(own.maxFanout(), design.maxFanout()));
  }

  /** The constant makes even a slight violation worth a buffer. */
  private static double over(double value, double limit) {
    return value > limit ? value / limit - 0.9 : 0;
  }

  private static double lesser(double a, double b) {
    return a < b ? a : b;
  }

  private double lateness(Gate.OnEdge net, Demand.OnEdge demand) {
    return net.arrival + demand.remainingAt(net.slew) - referenceLateness;
  }

  private static double delayPerLoad(Gate.OnEdge net, Demand.OnEdge demand) {
    return net.arrivalPerLoad + demand.remainingPerSlew * net.slewPerLoad;
  }

  /** Only the arc with the worst slew sets its gate's; the others would above a threshold. */
  private void addSlewCost(Demand.OnEdge demand, double outputSlewCost, double outputSlew) {
    double gap = outputSlew - reading.slew;
    double cost = outputSlewCost * reading.slewPerSlew;
    if (cost > 0 && gap <= 0) {
      demand.slewCost += cost;
    } else if (cost > 0 && gap < reading.slewPerSlew * SLEW_REACH * (demand.slew + typicalSlew)) {
      demand.latentSlewCost += cost;
      demand.latentThresholdSum += cost * (demand.slew + gap / reading.slewPerSlew);
    }
  }

  private static void start(Gate.OnEdge net, double load) {
    net.load = load;
    net.slew = 0;
    net.arrival = Demand.NEVER;
    net.latestArrival = Demand.NEVER;
    net.arrivalPerLoad = 0;
    net.slewPerLoad = 0;
  }

  private static void addWire(Gate.OnEdge net, double resistance) {
    net.arrival += resistance * net.load;
    net.latestArrival += resistance * net.load;
    net.arrivalPerLoad += resistance;
  }

  private void timeInput(Gate input, Edge edge) {
    Driver driver = driverOf(input);
    Gate.OnEdge net = input.edge(edge.index());
    double delay = driver.delay(edge, net.load);
    net.arrival = ports.launchTime(input.node() - 1, edge) + delay;
    net.latestArrival = net.arrival;
    net.slew = driver.slew(edge, net.load);
    net.arrivalPerLoad = (driver.delay(edge, net.load + STEP) - delay) / STEP;
    net.slewPerLoad = (driver.slew(edge, net.load + STEP) - net.slew) / STEP;
  }

  private void timeArcs(Gate gate) {
    CellTables tables = gate.cell.tables;
    int riseColumn = tables.column(gate.rise.load);
    int fallColumn = tables.column(gate.fall.load);
    for (int arc = 0; arc < tables.arcCount(); arc++) {
      Gate.OnEdge from = gate.drivers[tables.arcPins[arc]].edge(tables.inputEdges[arc]);
      boolean rises = tables.outputEdges[arc] == 0;
      Gate.OnEdge net = rises ? gate.rise : gate.fall;
      tables.read(arc, from.slew, net.load, rises ? riseColumn : fallColumn, reading);
      net.arrival = softMax.of(net.arrival, from.arrival + reading.delay);
      if (from.latestArrival + reading.delay > net.latestArrival) {
        net.latestArrival = from.latestArrival + reading.delay;
        net.arrivalPerLoad = reading.delayPerLoad;
      }
      if (reading.slew > net.slew) {
        net.slew = reading.slew;
        net.slewPerLoad = reading.slewPerLoad;
      }
    }
  }
}
