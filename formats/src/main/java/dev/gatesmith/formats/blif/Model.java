package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.NamedNets;
import dev.gatesmith.formats.nets.NetGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One {@code .model}: its own logic, and the instances that are still to be linked. */
final class Model {
  final String name;
  final int line;
  final NamedNets nets;
  final NetGraph graph;
  final IntList inputs = new IntList();
  final IntList outputs = new IntList();
  final IntList clocks = new IntList();
  final List<Use> uses = new ArrayList<>();

  /** The wires that a cover or latch reads. */
  final BitSet read = new BitSet();

  private final Source source;
  boolean declaresPorts;
  boolean blackBox;

  /** A {@code .subckt} line: each pin with its wire. */
  record Use(String model, List<String> pins, IntList wires, int line) {}

  Model(String name, int line, Source source) {
    this.name = name;
    this.line = line;
    this.source = source;
    nets = new NamedNets(source);
    graph = nets.graph();
  }

  /** The literal of the net that a word names, as the input of something. */
  int fanin(Lines lines, int word) {
    int wire = nets.wire(lines, word);
    read.set(wire);
    return Literal.of(wire);
  }

  void addInput(int wire) {
    graph.claim(wire);
    inputs.add(wire);
  }

  void addCell(Use use, Cell cell) {
    int[] inputs = new int[cell.inputPins().size()];
    Arrays.fill(inputs, Literal.NONE);
    for (int i = 0; i < use.pins().size(); i++) {
      String pin = use.pins().get(i);
      int input = cell.inputPins().indexOf(pin);
      if (input >= 0 && inputs[input] != Literal.NONE) {
        throw badPin(use, pin, " is connected twice");
      } else if (input >= 0) {
        inputs[input] = Literal.of(use.wires().get(i));
        read.set(use.wires().get(i));
      } else if (!cell.outputPins().contains(pin) && !cell.ignoredPins().contains(pin)) {
        throw badPin(use, pin, " does not exist");
      }
    }
    int firstOutput = graph.addCell(cell, inputs);
    for (int i = 0; i < use.pins().size(); i++) {
      int output = cell.outputPins().indexOf(use.pins().get(i));
      if (output >= 0) {
        graph.drive(use.wires().get(i), Literal.of(firstOutput + output));
      }
    }
  }

  BadInputException badPin(Use use, String pin, String cause) {
    return source.error(
        use.line(), "pin " + Source.quote(pin) + " of " + Source.quote(use.model()) + cause);
  }

  /** Infers the ports if none were declared; a declared clock that nothing drives is an input. */
  void completePorts() {
    for (int i = 0; i < nets.wires().size() && !declaresPorts; i++) {
      int wire = nets.wires().get(i);
      if (!graph.isDriven(wire)) {
        addInput(wire);
      } else if (!read.get(wire)) {
        outputs.add(wire);
      }
    }
    for (int i = 0; i < clocks.size(); i++) {
      if (!graph.isDriven(clocks.get(i))) {
        addInput(clocks.get(i));
      }
    }
  }
}
