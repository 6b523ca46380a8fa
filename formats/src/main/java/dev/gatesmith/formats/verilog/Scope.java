package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.NameTable;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.NetGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of one module under one set of parameter values, and the graph of its wires. */
final class Scope {
  final NetGraph graph;
  private final NameTable names;
  private final Preprocessor.Result text;
  private final IntList firstWires = new IntList();
  private final List<Net> wires = new ArrayList<>();
  private @Nullable Net[] nets;

  Scope(NameTable names, Preprocessor.Result text) {
    this.names = names;
    this.text = text;
    nets = new Net[names.size()];
    graph = new NetGraph(text.source(), this::wireName);
  }

  Source source() {
    return text.source();
  }

  /** Blames the line that is being elaborated. */
  BadInputException error(String cause) {
    return source().error(graph.line(), cause);
  }

  BadInputException unsupported(String what) {
    return Unsupported.at(source(), graph.line(), what);
  }

  String name(int id) {
    return names.name(id);
  }

  String quote(int id) {
    return Source.quote(name(id));
  }

  @Nullable Net find(int id) {
    return id < nets.length ? nets[id] : null;
  }

  Net declared(int id) {
    Net net = find(id);
    if (net == null) {
      throw error(quote(id) + " is not declared");
    }
    return net;
  }

  /** A name that was never declared is a wire of one bit, unless a directive forbids that. */
  Net declaredOrImplicit(int id) {
    return find(id) != null || text.requiresDeclarations().test(graph.line())
        ? declared(id)
        : addWires(id, false, 0, 0);
  }

  Net addWires(int id, boolean bus, int left, int right) {
    var net = new Net(id, bus, left, right, graph.addWires(Math.abs(left - right) + 1), null);
    firstWires.add(net.firstWire);
    wires.add(net);
    return add(net);
  }

  Net add(Net net) {
    if (find(net.id) != null) {
      throw error(quote(net.id) + " is declared twice");
    }
    if (net.id >= nets.length) {
      nets = Arrays.copyOf(nets, 2 * net.id + 1);
    }
    nets[net.id] = net;
    return net;
  }

  /** Drives the wire of each literal in {@code targets} with the bit in the same place. */
  void drive(int[] targets, int[] bits) {
    for (int bit = 0; bit < targets.length; bit++) {
      graph.drive(Literal.node(targets[bit]), bits[bit]);
    }
  }

  /** Like {@code a} or {@code a[3]}; empty for a wire without a name. */
  String wireName(int wire) {
    int found = firstWires.search(wire);
    int index = found >= 0 ? found : -found - 2;
    if (index < 0 || wire - firstWires.get(index) >= wires.get(index).width()) {
      return "";
    }
    Net net = wires.get(index);
    return net.asPort(name(net.id)).bitName(wire - net.firstWire);
  }
}
