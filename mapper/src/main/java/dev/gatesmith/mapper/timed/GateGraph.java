package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.library.Pin;
import dev.gatesmith.cells.timing.Endpoint;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A netlist that can be edited. Its gates are filed under the literals that they compute, and each
 * reads only earlier nodes or its own, so the subject graph's order is always a topological one.
 */
final class GateGraph {
  private static final Gate[] NO_GATES = {};

  final SubjectGraph subject;

  private final Gate[][] gatesOfLiteral;
  private final int[] counts;
  private final Gate[] outputDrivers;
  private final Sink[] outputs;
  private final BitSet pinnedOutputs = new BitSet();
  private final List<Gate> unused = new ArrayList<>();

  /** The outputs in {@code bufferedOutputs} keep nets of their own. */
  GateGraph(
      SubjectGraph subject,
      MappedNetlist netlist,
      SizingLibrary library,
      List<Endpoint> endpoints,
      BitSet bufferedOutputs) {
    this.subject = subject;
    gatesOfLiteral = new Gate[2 * subject.nodeCount()][];
    Arrays.fill(gatesOfLiteral, NO_GATES);
    counts = new int[gatesOfLiteral.length];
    outputs = new Sink[subject.outputCount()];
    outputDrivers = new Gate[outputs.length];
    Gate[] gates = copyGates(netlist, library);
    for (int i = 0; i < outputs.length; i++) {
      Endpoint end = endpoints.get(i);
      Gate driver = gates[netlist.gates().outputs().get(i)];
      outputs[i] = new Sink(null, i, end.load(), end.fanoutLoad(), end.rules().maxSlew());
      outputs[i].demand.exclusiveOutputs = bufferedOutputs.get(i) ? 1 : 0;
      pinnedOutputs.set(i, isInput(driver));
      outputDrivers[i] = driver;
      // An ideal clock puts no load on its port.
      if (!isInput(driver) || !end.equals(Endpoint.CLOCK_PIN)) {
        attach(outputs[i], driver);
      }
    }
  }

  boolean isInput(Gate gate) {
    return gate.drivers.length == 0 && gate.node() > 0 && !subject.isGate(gate.node());
  }

  /** An output wired straight to an input stays so, since the two may be one port. */
  boolean isPinned(Sink sink) {
    return sink.owner == null && pinnedOutputs.get(sink.index);
  }

  Sink output(int index) {
    return outputs[index];
  }

  Gate outputDriver(int index) {
    return outputDrivers[index];
  }

  /** How many live gates compute a literal. */
  int count(int literal) {
    return counts[literal];
  }

  Gate gate(int literal, int position) {
    return gatesOfLiteral[literal][position];
  }

  /** Fills a list with a node's gates of both phases, each after its driver. */
  void listGates(int node, List<Gate> into) {
    into.clear();
    int total = counts[Literal.of(node)] + counts[Literal.of(node, true)];
    for (int literal = Literal.of(node); Literal.node(literal) == node; literal++) {
      for (int i = 0; i < counts[literal]; i++) {
        if (total == 1 || gatesOfLiteral[literal][i].parent() == null) {
          into.add(gatesOfLiteral[literal][i]);
        }
      }
    }
    for (int next = 0; into.size() < total; next++) {
      Gate gate = into.get(next);
      for (int i = 0; i < gate.sinkCount; i++) {
        Gate owner = gate.sinks[i].owner;
        if (owner != null && owner.node() == node && firstPinOn(owner) == gate.sinks[i].index) {
          into.add(owner);
        }
      }
    }
  }

  /** Makes a proposal live, with the proposals that drive it. Those form no deep chain. */
  void activate(Gate gate) {
    if (gate.isLive) {
      return;
    }
    gate.isLive = true;
    gate.demand = new Demand();
    gate.pins = new Sink[gate.drivers.length];
    for (int i = 0; i < gate.pins.length; i++) {
      Pin pin = gate.cell.tables.pins[i];
      gate.pins[i] =
          new Sink(gate, i, pin.edgeCapacitance(), pin.fanoutLoad(), pin.rules().maxSlew());
      activate(gate.drivers[i]);
      attach(gate.pins[i], gate.drivers[i]);
    }
    int literal = gate.literal;
    if (counts[literal] == gatesOfLiteral[literal].length) {
      gatesOfLiteral[literal] = Arrays.copyOf(gatesOfLiteral[literal], 2 * counts[literal] + 1);
    }
    gate.position = counts[literal]++;
    gatesOfLiteral[literal][gate.position] = gate;
  }

  /** Both gates are live and compute one literal. */
  void move(Sink sink, Gate from, Gate to) {
    detach(sink, from);
    attach(sink, to);
  }

  /** Removes a gate that has no sinks, and so on toward the inputs. Lists the unloaded drivers. */
  void removeIfUnused(Gate start, List<Gate> unloaded) {
    unused.add(start);
    while (!unused.isEmpty()) {
      Gate gate = unused.remove(unused.size() - 1);
      boolean isRemovable = gate.drivers.length > 0 || subject.isGate(gate.node());
      if (gate.isLive && gate.sinkCount == 0 && isRemovable) {
        gate.isLive = false;
        Gate[] equals = gatesOfLiteral[gate.literal];
        equals[gate.position] = equals[--counts[gate.literal]];
        equals[gate.position].position = gate.position;
        for (int i = 0; i < gate.pins.length; i++) {
          detach(gate.pins[i], gate.drivers[i]);
          unused.add(gate.drivers[i]);
          unloaded.add(gate.drivers[i]);
        }
      }
    }
  }

  MappedNetlist toNetlist() {
    var netlist = new MappedNetlist.Builder(subject.inputCount());
    var gates = new ArrayList<Gate>();
    for (int node = 0; node < subject.nodeCount(); node++) {
      listGates(node, gates);
      for (Gate gate : gates) {
        if (isInput(gate)) {
          gate.signal = node - 1;
        } else if (gate.sinkCount > 0) {
          gate.signal = write(gate, netlist);
        }
      }
    }
    int[] signals = new int[outputs.length];
    Arrays.setAll(signals, i -> outputDrivers[i].signal);
    return netlist.build(signals);
  }

  private static int write(Gate gate, MappedNetlist.Builder netlist) {
    int[] fanins = new int[gate.drivers.length];
    for (int pin = 0; pin < fanins.length; pin++) {
      fanins[pin] = gate.drivers[pin].signal;
    }
    Cell logic = gate.cell.logic;
    return logic == null
        ? netlist.addLut(new long[] {Literal.negationMask(gate.literal)}, fanins, gate.literal)
        : netlist.addCell(logic, fanins, gate.literal);
  }

  private Gate[] copyGates(MappedNetlist netlist, SizingLibrary library) {
    int inputs = subject.inputCount();
    Gate[] gates = new Gate[inputs + netlist.gates().gates().size()];
    for (int signal = 0; signal < gates.length; signal++) {
      SizedCell cell = SizedCell.NONE;
      Gate[] drivers = NO_GATES;
      if (signal >= inputs
          && netlist.gates().gates().get(signal - inputs)
              instanceof GateNetlist.Instance instance) {
        cell = library.sizeOf(instance.cell());
        drivers = new Gate[cell.pinCount()];
        for (int pin = 0; pin < drivers.length; pin++) {
          drivers[pin] = gates[instance.fanins()[pin]];
        }
      }
      gates[signal] = new Gate(netlist.literal(signal), cell, drivers);
      activate(gates[signal]);
    }
    return gates;
  }

  /** A NAND with both pins on one net may serve as an inverter; it is still listed once. */
  private static int firstPinOn(Gate follower) {
    int pin = 0;
    while (follower.drivers[pin].node() != follower.node()) {
      pin++;
    }
    return pin;
  }

  private void attach(Sink sink, Gate driver) {
    if (driver.sinkCount == driver.sinks.length) {
      driver.sinks = Arrays.copyOf(driver.sinks, 2 * driver.sinkCount + 1);
    }
    sink.position = driver.sinkCount++;
    driver.sinks[sink.position] = sink;
    Gate[] drivers = sink.owner == null ? outputDrivers : sink.owner.drivers;
    drivers[sink.index] = driver;
  }

  private static void detach(Sink sink, Gate driver) {
    Sink last = driver.sinks[--driver.sinkCount];
    last.position = sink.position;
    driver.sinks[last.position] = last;
  }
}
