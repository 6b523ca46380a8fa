package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.netlist.UniqueNames;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds the undriven nets that reach an output or a latch, and refuses or drives them. */
final class UndrivenWires {
  private final FlatGraph flat;
  private final NetGraph graph;
  private final IntList wires = new IntList();

  /** The line that reads the first of the wires, or for an output the line that declares it. */
  private int firstLine;

  UndrivenWires(FlatGraph flat) {
    this.flat = flat;
    graph = flat.graph;
    search();
  }

  void refuse() {
    if (!wires.isEmpty()) {
      throw Undriven.refusal(
          graph.source, firstLine, "net " + Source.quote(flat.name(wires.get(0))));
    }
  }

  /** Drives each net, and returns the boundary with any inputs that this adds. */
  Boundary accept(Undriven treatment, Boundary boundary) {
    int[] sorted = wires.toArray();
    if (sorted.length == 0) {
      return boundary;
    }
    Arrays.sort(sorted);
    List<String> names = Arrays.stream(sorted).mapToObj(flat::name).toList();
    treatment.note(graph.source, names.stream().map(Source::quote).toList());
    if (treatment == Undriven.INPUT) {
      graph.source.requirePorts((long) flat.portInputs.size() + sorted.length, "inputs", firstLine);
      Arrays.stream(sorted).forEach(flat.portInputs::add);
      return withInputs(boundary, names);
    }
    for (int wire : sorted) {
      graph.left.set(wire, treatment == Undriven.ONE ? Literal.TRUE : Literal.FALSE);
    }
    return boundary;
  }

  private void search() {
    CutPoints cuts = flat.atState();
    var seen = new BitSet();
    seen.set(0);
    for (int i = 0; i < cuts.inputs().size(); i++) {
      seen.set(cuts.inputs().get(i));
    }
    var stack = new IntList();
    for (int i = cuts.outputs().size() - 1; i >= 0; i--) {
      push(stack, cuts.outputs().get(i), graph.lines.get(Literal.node(cuts.outputs().get(i))));
    }
    while (!stack.isEmpty()) {
      int line = stack.pop();
      int node = stack.pop();
      if (!seen.get(node)) {
        seen.set(node);
        if (graph.left.get(node) < 0) {
          firstLine = wires.isEmpty() ? line : firstLine;
          wires.add(node);
        }
        push(stack, graph.right.get(node), graph.lines.get(node));
        push(stack, graph.left.get(node), graph.lines.get(node));
      }
    }
  }

  private static void push(IntList stack, int literal, int line) {
    if (literal >= 0) {
      stack.add(Literal.node(literal));
      stack.add(line);
    }
  }

  /** An undriven output keeps its name, so its new input gets a suffix. */
  private Boundary withInputs(Boundary boundary, List<String> names) {
    var taken = new UniqueNames(names.size());
    boundary.inputs().forEach(taken::reserve);
    boundary.outputs().forEach(taken::reserve);
    flat.latches.forEach(site -> taken.reserve(site.latch().name()));
    boundary.ports().forEach(port -> taken.reserve(port.name()));
    var inputs = new ArrayList<>(boundary.inputs());
    var ports = new ArrayList<>(boundary.ports());
    for (String name : names) {
      String input = taken.take(name);
      inputs.add(input);
      if (!ports.isEmpty()) {
        ports.add(Port.scalar(input, false));
      }
    }
    return new Boundary(
        inputs,
        boundary.outputs(),
        boundary.latches(),
        boundary.properties(),
        ports,
        boundary.kept());
  }
}
