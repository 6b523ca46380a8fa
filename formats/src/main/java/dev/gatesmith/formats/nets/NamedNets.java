package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.NameTable;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.List;

/** The nets of a module in a format where each is one bit and needs no declaration. */
public final class NamedNets {
  private final NameTable names;
  private final IntList wires = new IntList();
  private final NetGraph graph;

  public NamedNets(Source source) {
    names = new NameTable(source.bytes());
    graph = new NetGraph(source, this::name);
  }

  public NetGraph graph() {
    return graph;
  }

  /** The wire that a range of the source names; the first mention makes it. */
  public int wire(int from, int to) {
    int id = names.intern(from, to);
    if (id == wires.size()) {
      wires.add(graph.addWires(1));
    }
    return wires.get(id);
  }

  public int wire(Lines lines, int word) {
    return wire(lines.start(word), lines.end(word));
  }

  /** Every named wire, in the order of first mention. */
  public IntList wires() {
    return wires;
  }

  /** Empty for a wire without a name. */
  public String name(int wire) {
    int id = wires.search(wire);
    return id < 0 ? "" : names.name(id);
  }

  public List<String> names(IntList chosen) {
    var list = new ArrayList<String>(chosen.size());
    for (int i = 0; i < chosen.size(); i++) {
      list.add(name(chosen.get(i)));
    }
    return list;
  }

  public Netlist toNetlist(String name, IntList inputs, IntList outputs, Undriven undriven) {
    var boundary = Boundary.combinational(names(inputs), names(outputs));
    return graph.toNetlist(name, boundary, inputs, outputs, undriven);
  }
}
