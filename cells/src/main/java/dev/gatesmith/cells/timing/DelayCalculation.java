package dev.gatesmith.cells.timing;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.Pin;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each net's load and slew, and so each arc's delay. A net is one lumped capacitance with one wire
 * delay, and its slew is the worst that any arc into it gives, whether or not that arc is the
 * latest.
 */
final class DelayCalculation {
  private final GateNetlist netlist;
  private final TimingConstraints constraints;

  /** By gate; null for a constant that is no cell. */
  private final @Nullable OutputArcs[] cells;

  /** By {@link #slot}. */
  private final double[] loads;

  private final double[] slews;

  /** By signal. */
  private final int[] sinkCounts;

  private final double[] fanoutLoads;
  private final DesignRules[] sinkRules;

  DelayCalculation(GateNetlist netlist, CellLibrary library, TimingConstraints constraints) {
    this.netlist = netlist;
    this.constraints = constraints;
    cells = new OutputArcs[netlist.gates().size()];
    int signals = netlist.inputCount() + cells.length;
    loads = new double[2 * signals];
    slews = new double[2 * signals];
    sinkCounts = new int[signals];
    fanoutLoads = new double[signals];
    sinkRules = new DesignRules[signals];
    Arrays.fill(sinkRules, constraints.rules());
    addLoads(library);
    propagateSlews();
  }

  /** The index of one edge of a signal. */
  static int slot(int signal, Edge edge) {
    return 2 * signal + edge.index();
  }

  double load(int signal, Edge edge) {
    return loads[slot(signal, edge)];
  }

  double slew(int signal, Edge edge) {
    return slews[slot(signal, edge)];
  }

  int sinkCount(int signal) {
    return sinkCounts[signal];
  }

  /** The arcs into a gate's signal. */
  List<OutputArcs.Arc> arcs(int signal) {
    OutputArcs cell = cells[signal - netlist.inputCount()];
    return cell == null ? List.of() : cell.arcs();
  }

  /** The signal at which an arc into this signal starts. */
  int source(int signal, OutputArcs.Arc arc) {
    var instance = (GateNetlist.Instance) netlist.gates().get(signal - netlist.inputCount());
    int[] fanins = instance.fanins();
    return arc.pin() < fanins.length
        ? fanins[arc.pin()]
        : signal - instance.output() + arc.pin() - fanins.length;
  }

  /** Through the arc and the wire that it drives. */
  double delay(int signal, OutputArcs.Arc arc) {
    double load = load(signal, arc.outputEdge());
    return arc.delay().at(slew(source(signal, arc), arc.inputEdge()), load)
        + constraints.wireLoad().delay(sinkCounts[signal], load);
  }

  /** Through an input's driver and its wire. */
  double inputDelay(int input, Edge edge) {
    double load = load(input, edge);
    return constraints.drivers().get(input).delay(edge, load)
        + constraints.wireLoad().delay(sinkCounts[input], load);
  }

  /** A constant that is no cell has no driver to overload. */
  List<Violation> violations() {
    var found = new ArrayList<Violation>();
    for (int signal = 0; signal < sinkCounts.length; signal++) {
      if (signal >= netlist.inputCount() && cells[signal - netlist.inputCount()] == null) {
        continue;
      }
      DesignRules rules = driverRules(signal).and(sinkRules[signal]);
      double load = Math.max(load(signal, Edge.RISE), load(signal, Edge.FALL));
      double slew = Math.max(slew(signal, Edge.RISE), slew(signal, Edge.FALL));
      if (load > rules.maxLoad()) {
        found.add(new Violation(signal, Violation.Rule.MAX_CAPACITANCE, load, rules.maxLoad()));
      }
      if (slew > rules.maxSlew()) {
        found.add(new Violation(signal, Violation.Rule.MAX_TRANSITION, slew, rules.maxSlew()));
      }
      if (fanoutLoads[signal] > rules.maxFanout()) {
        found.add(
            new Violation(
                signal, Violation.Rule.MAX_FANOUT, fanoutLoads[signal], rules.maxFanout()));
      }
    }
    return found;
  }

  private DesignRules driverRules(int signal) {
    if (signal < netlist.inputCount()) {
      return constraints.drivers().get(signal).rules();
    }
    OutputArcs cell = cells[signal - netlist.inputCount()];
    return cell == null ? DesignRules.NONE : cell.output().rules();
  }

  private void addLoads(CellLibrary library) {
    var known = new IdentityHashMap<Cell, OutputArcs[]>();
    for (int gate = 0; gate < cells.length; gate++) {
      if (netlist.gates().get(gate) instanceof GateNetlist.Instance instance) {
        OutputArcs cell =
            known
                .computeIfAbsent(instance.cell(), c -> arcsByOutput(c, library))[instance.output()];
        cells[gate] = cell;
        addLoad(netlist.inputCount() + gate, cell.output().edgeCapacitance());
        for (int i = 0; instance.output() == 0 && i < cell.inputs().size(); i++) {
          Pin pin = cell.inputs().get(i);
          addSink(instance.fanins()[i], pin.edgeCapacitance(), pin.fanoutLoad(), pin.rules());
        }
      }
    }
    for (int i = 0; i < netlist.outputs().size(); i++) {
      Endpoint end = constraints.endpoints().get(i);
      if (!end.equals(Endpoint.CLOCK_PIN)) {
        addSink(netlist.outputs().get(i), end.load(), end.fanoutLoad(), end.rules());
      }
    }
    for (int signal = 0; signal < sinkCounts.length; signal++) {
      addLoad(signal, RiseFall.both(constraints.wireLoad().capacitance(sinkCounts[signal])));
    }
  }

  private static OutputArcs[] arcsByOutput(Cell cell, CellLibrary library) {
    var arcs = new OutputArcs[cell.outputPins().size()];
    Arrays.setAll(arcs, output -> OutputArcs.of(cell, output, library));
    return arcs;
  }

  private void addSink(int signal, RiseFall capacitance, double fanoutLoad, DesignRules rules) {
    addLoad(signal, capacitance);
    sinkCounts[signal]++;
    fanoutLoads[signal] += fanoutLoad;
    sinkRules[signal] = sinkRules[signal].and(rules);
  }

  private void addLoad(int signal, RiseFall capacitance) {
    loads[slot(signal, Edge.RISE)] += capacitance.rise();
    loads[slot(signal, Edge.FALL)] += capacitance.fall();
  }

  private void propagateSlews() {
    for (int input = 0; input < netlist.inputCount(); input++) {
      for (Edge edge : Edge.BOTH) {
        slews[slot(input, edge)] = constraints.drivers().get(input).slew(edge, load(input, edge));
      }
    }
    for (int signal = netlist.inputCount(); signal < sinkCounts.length; signal++) {
      for (OutputArcs.Arc arc : arcs(signal)) {
        int slot = slot(signal, arc.outputEdge());
        double slew = arc.slew().at(slew(source(signal, arc), arc.inputEdge()), loads[slot]);
        slews[slot] = Math.max(slews[slot], slew);
      }
    }
  }
}
