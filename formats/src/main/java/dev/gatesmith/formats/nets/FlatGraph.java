package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.KeptCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A top module with every instance copied into it. */
final class FlatGraph {
  final NetGraph graph;
  final List<NetGraph.LatchSite> latches = new ArrayList<>();
  final List<NetGraph.CellSite> cells = new ArrayList<>();
  final List<KeptSite> kept = new ArrayList<>();

  /** The wire of each input port. */
  final IntList portInputs = new IntList();

  /** The literal of each output port. */
  final IntList portOutputs = new IntList();

  private final List<Scope> scopes = new ArrayList<>();
  private final NetGraph.@Nullable CellSite[] cellOfWire;
  private final BitSet keptOutputs = new BitSet();

  /** For each wire, what {@link #driver} has found, or 0. Made on first use. */
  private int[] drivers = new int[0];

  /** One copy of a module, whose nodes start at {@code offset}. */
  private record Scope(NetGraph module, int offset, @Nullable Scope parent, String name) {
    int translate(int literal) {
      return literal <= Literal.TRUE ? literal : literal + 2 * offset;
    }

    IntList translate(IntList literals) {
      var translated = new IntList();
      for (int i = 0; i < literals.size(); i++) {
        translated.add(translate(literals.get(i)));
      }
      return translated;
    }

    /** Slashes separate the parts of an instance's path, as timers expect. */
    InstanceDetails translate(InstanceDetails details) {
      return details.translate(local -> qualify(local, '/'), this::translate);
    }

    String qualify(String local, char separator) {
      var path = new StringBuilder(local);
      Scope scope = this;
      for (Scope outer = parent; outer != null; outer = outer.parent) {
        path.insert(0, scope.name + separator);
        scope = outer;
      }
      return path.toString();
    }
  }

  FlatGraph(NetGraph top, IntList inputWires, IntList outputWires) {
    graph = top;
    for (int i = 0; i < inputWires.size(); i++) {
      portInputs.add(inputWires.get(i));
    }
    for (int i = 0; i < outputWires.size(); i++) {
      portOutputs.add(Literal.of(outputWires.get(i)));
    }
    scopes.add(new Scope(top, 0, null, ""));
    for (int next = 0; next < scopes.size(); next++) {
      Scope scope = scopes.get(next);
      scope.module.latches.forEach(site -> latches.add(translate(scope, site)));
      scope.module.cells.forEach(site -> cells.add(translate(scope, site)));
      scope.module.kept.forEach(site -> kept.add(translate(scope, site)));
      scope.module.instances.forEach(instance -> scopes.add(copy(scope, instance)));
    }
    cellOfWire = new NetGraph.CellSite[cells.isEmpty() ? 0 : graph.left.size()];
    for (NetGraph.CellSite site : cells) {
      int end = site.firstWire() + site.cell().outputPins().size();
      Arrays.fill(cellOfWire, site.firstWire(), end, site);
    }
    kept.forEach(site -> keptOutputs.set(site.firstWire(), site.firstWire() + site.outputCount()));
  }

  /** Cut at every latch and black box, which leaves the design's whole function. */
  CutPoints atState() {
    List<KeptSite> blackBoxes =
        kept.stream().filter(site -> site.cell().kind() == KeptCell.Kind.BLACK_BOX).toList();
    return CutPoints.of(this, blackBoxes, latches);
  }

  /** The logic cell that has this wire as an output. */
  NetGraph.@Nullable CellSite cellAt(int wire) {
    return wire < cellOfWire.length ? cellOfWire[wire] : null;
  }

  /**
   * Follows plain connections back to a port, the output of an instance or latch, an undriven wire
   * or a gate, and returns its node. The graph must have no loop.
   */
  int driver(int literal) {
    drivers = drivers.length == 0 ? new int[graph.left.size()] : drivers;
    var passed = new IntList();
    int node = Literal.node(literal);
    while (drivers[node] == 0 && isConnection(node)) {
      passed.add(node);
      node = Literal.node(graph.left.get(node));
    }
    node = drivers[node] == 0 ? node : drivers[node];
    while (!passed.isEmpty()) {
      drivers[passed.pop()] = node;
    }
    return node;
  }

  /** A node's name with the path of its instance; empty if it has none. */
  String name(int node) {
    int low = 0;
    for (int step = Integer.highestOneBit(scopes.size()); step > 0; step /= 2) {
      if (low + step < scopes.size() && scopes.get(low + step).offset <= node) {
        low += step;
      }
    }
    Scope scope = scopes.get(low);
    String local = scope.module.wireName(node - scope.offset);
    return local.isEmpty() ? local : scope.qualify(local, '.');
  }

  private boolean isConnection(int node) {
    return graph.isWire(Literal.of(node))
        && graph.isWire(graph.left.get(node))
        && cellAt(node) == null
        && !keptOutputs.get(node);
  }

  private static NetGraph.LatchSite translate(Scope scope, NetGraph.LatchSite site) {
    if (scope.offset == 0) {
      return site;
    }
    return new NetGraph.LatchSite(
        site.latch().withName(scope.qualify(site.latch().name(), '.')),
        scope.offset + site.wire(),
        site.pins().map(scope::translate));
  }

  private static NetGraph.CellSite translate(Scope scope, NetGraph.CellSite site) {
    if (scope.offset == 0) {
      return site;
    }
    return new NetGraph.CellSite(
        site.cell(),
        scope.translate(site.details()),
        scope.translate(site.inputs()),
        scope.offset + site.firstWire());
  }

  private static KeptSite translate(Scope scope, KeptSite site) {
    return new KeptSite(
        site.cell(),
        scope.translate(site.details()),
        site.openPins(),
        scope.translate(site.inputs()),
        scope.offset + site.firstWire(),
        site.stateWire() == 0 ? 0 : scope.offset + site.stateWire());
  }

  private Scope copy(Scope outer, NetGraph.Instance instance) {
    NetGraph module = instance.module;
    var inner = new Scope(module, graph.left.size(), outer, instance.name);
    for (int node = 0; node < module.left.size(); node++) {
      graph.setLine(module.lines.get(node));
      graph.add(inner.translate(module.left.get(node)), inner.translate(module.right.get(node)));
    }
    for (int i = 0; i < instance.inputs.size(); i += 2) {
      int literal = instance.inputs.get(i + 1);
      graph.left.set(
          inner.offset + instance.inputs.get(i),
          literal == Literal.NONE ? NetGraph.UNDRIVEN : outer.translate(literal));
    }
    for (int i = 0; i < instance.outputs.size(); i += 2) {
      int literal = Literal.of(inner.offset + instance.outputs.get(i));
      graph.left.set(outer.offset + instance.outputs.get(i + 1), literal);
    }
    return inner;
  }
}
