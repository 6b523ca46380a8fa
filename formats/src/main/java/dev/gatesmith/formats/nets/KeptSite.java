package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.LatchPins;
import dev.gatesmith.circuit.netlist.Port;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * An instance of a {@link KeptCell} in a graph.
 *
 * @param inputs the literal on each input bit, or {@link Literal#NONE}
 * @param firstWire the first of the nameless wires that its output bits drive
 * @param stateWire the wire of its latch, or 0
 */
record KeptSite(
    KeptCell cell,
    InstanceDetails details,
    Set<String> openPins,
    IntList inputs,
    int firstWire,
    int stateWire) {
  /** Adds the cell's behaviour to the graph; the outputs of a black box are left to be cut. */
  static KeptSite add(
      NetGraph graph, KeptCell cell, InstanceDetails details, int[] inputs, int[] outputNets) {
    var open = new HashSet<String>();
    int[] connected = inputs.clone();
    findOpenPins(graph, cell.inputPorts(), connected, details.name(), open);
    findOpenPins(graph, cell.outputPorts(), outputNets.clone(), details.name(), open);
    int first = graph.addWires(outputNets.length);
    Design behaviour = cell.behaviour();
    int state = 0;
    if (behaviour == null) {
      for (int bit = 0; bit < outputNets.length; bit++) {
        graph.claim(first + bit);
      }
    } else {
      state = graph.addWires(1);
      int[] fanins = graph.withOpenPins(details.name(), behaviour.boundary().inputs(), inputs);
      fanins = Arrays.copyOf(fanins, inputs.length + 1);
      fanins[inputs.length] = Literal.of(state);
      int[] results = graph.append(behaviour.logic(), fanins);
      String name = "";
      for (int bit = 0; bit < outputNets.length; bit++) {
        graph.drive(first + bit, results[bit]);
        if (name.isEmpty() && results[bit] == Literal.of(state) && outputNets[bit] > 0) {
          name = graph.wireName(Literal.node(outputNets[bit]));
        }
      }
      graph.addLatch(
          behaviour.latches().get(0).withName(name.isEmpty() ? details.name() : name),
          state,
          LatchPins.of(behaviour, output -> results[output]).get(0));
    }
    for (int bit = 0; bit < outputNets.length; bit++) {
      if (outputNets[bit] != Literal.NONE) {
        graph.drive(Literal.node(outputNets[bit]), Literal.of(first + bit));
      }
    }
    var literals = new IntList();
    Arrays.stream(connected).forEach(literals::add);
    return new KeptSite(cell, details, Set.copyOf(open), literals, first, state);
  }

  /** A pin is open if all its bits are. An open bit of any other pin gets an undriven wire. */
  private static void findOpenPins(
      NetGraph graph, List<Port> ports, int[] literals, String instance, Set<String> open) {
    int from = 0;
    for (Port port : ports) {
      int[] bits = Arrays.copyOfRange(literals, from, from + port.width());
      if (Arrays.stream(bits).allMatch(bit -> bit == Literal.NONE)) {
        open.add(port.name());
      } else if (!port.output()) {
        List<String> names = IntStream.range(0, bits.length).mapToObj(port::bitName).toList();
        System.arraycopy(graph.withOpenPins(instance, names, bits), 0, literals, from, bits.length);
      }
      from += port.width();
    }
  }

  KeptSite withOpenInputs() {
    var open = new HashSet<>(openPins);
    var none = new IntList();
    for (Port port : cell.inputPorts()) {
      open.add(port.name());
      IntStream.range(0, port.width()).forEach(bit -> none.add(Literal.NONE));
    }
    return new KeptSite(cell, details, open, none, firstWire, stateWire);
  }

  int outputCount() {
    return cell.outputPorts().stream().mapToInt(Port::width).sum();
  }

  /** Visits the literals on the connected input bits of its clock pins, or of its other pins. */
  void forEachInput(boolean ofClockPins, IntConsumer action) {
    int bit = 0;
    for (Port port : cell.inputPorts()) {
      for (int end = bit + port.width(); bit < end; bit++) {
        if (inputs.get(bit) != Literal.NONE
            && cell.clockPins().contains(port.name()) == ofClockPins) {
          action.accept(inputs.get(bit));
        }
      }
    }
  }
}
