package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.NameTable;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.NetGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The names of one module under one set of parameter values, and the graph of its wires. */
final class Scope {
  final NetGraph graph;
  private final NameTable names;

  /** Without procedures no read needs tracking, which saves time on a large netlist. */
  private final boolean hasProcedures;

  private final Preprocessor.Result text;
  private final IntList firstWires = new IntList();
  private final List<Net> wires = new ArrayList<>();
  private @Nullable Net[] nets;

  /** The wires whose own value something reads, and not a value just assigned in a procedure. */
  private final BitSet readWires = new BitSet();

  /** The variables of the function that is being evaluated, which hide the module's nets. */
  private Map<Integer, Net> locals = Map.of();

  /** Gives the literal that reading a wire yields. A procedure replaces it while it runs. */
  private IntUnaryOperator reader = this::readWire;

  Scope(ModuleSyntax module, Preprocessor.Result text) {
    names = module.names;
    hasProcedures = module.hasProcedures();
    this.text = text;
    nets = new Net[names.size()];
    graph = new NetGraph(text.source(), this::wireName);
  }

  Source source() {
    return text.source();
  }

  /** An error at the line that is being elaborated. */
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
    Net local = locals.isEmpty() ? null : locals.get(id);
    if (local != null) {
      return local;
    }
    return id < nets.length ? nets[id] : null;
  }

  /** Some bits of a net, as an expression reads them here. */
  int[] read(Net net, int from, int count) {
    int[] bits = net.bits(from, count);
    if (hasProcedures && !net.isParameter()) {
      for (int bit = 0; bit < count; bit++) {
        bits[bit] = reader.applyAsInt(Literal.node(bits[bit]));
      }
    }
    return bits;
  }

  /** Returns the reader that was in force, for the caller to fall back on and to restore. */
  IntUnaryOperator replaceReader(IntUnaryOperator replacement) {
    IntUnaryOperator previous = reader;
    reader = replacement;
    return previous;
  }

  /** Returns the variables that were visible, for the caller to restore. */
  Map<Integer, Net> replaceLocals(Map<Integer, Net> replacement) {
    Map<Integer, Net> previous = locals;
    locals = replacement;
    return previous;
  }

  /** Counts a net as read, as an output port is. */
  void markRead(Net net) {
    readWires.set(net.firstWire, net.firstWire + net.width());
  }

  boolean isRead(int wire) {
    return readWires.get(wire);
  }

  private int readWire(int wire) {
    readWires.set(wire);
    return Literal.of(wire);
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
    return add(newWires(id, bus, left, right));
  }

  /** A net that has a name in messages, but that no lookup finds yet. */
  Net newWires(int id, boolean bus, int left, int right) {
    var net = new Net(id, bus, left, right, graph.addWires(Math.abs(left - right) + 1), null);
    firstWires.add(net.firstWire);
    wires.add(net);
    return net;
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
    Net net = netOfWire(wire);
    return net == null ? "" : net.asPort(name(net.id)).bitName(wire - net.firstWire);
  }

  @Nullable Net netOfWire(int wire) {
    int found = firstWires.search(wire);
    int index = found >= 0 ? found : -found - 2;
    return index < 0 || wire - firstWires.get(index) >= wires.get(index).width()
        ? null
        : wires.get(index);
  }
}
