package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Latch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A top module with every instance copied into it, and its latches turned into inputs and outputs.
 */
final class FlatGraph {
  final NetGraph graph;
  final List<Latch> latches = new ArrayList<>();
  final List<NetGraph.CellSite> cells = new ArrayList<>();

  /** The wire of each input of the logic. */
  final IntList inputs = new IntList();

  /** The literal of each output of the logic. */
  final IntList outputs = new IntList();

  private final IntList clocks = new IntList();
  private final IntList asyncControls = new IntList();
  private final List<Scope> scopes = new ArrayList<>();

  /** One copy of a module, whose nodes start at {@code offset}. */
  private record Scope(NetGraph module, int offset, @Nullable Scope parent, String name) {
    int translate(int literal) {
      return literal <= Literal.TRUE ? literal : literal + 2 * offset;
    }

    String qualify(String local) {
      var path = new StringBuilder(local);
      Scope scope = this;
      for (Scope outer = parent; outer != null; outer = outer.parent) {
        path.insert(0, scope.name + ".");
        scope = outer;
      }
      return path.toString();
    }
  }

  FlatGraph(NetGraph top, IntList inputWires, IntList outputWires) {
    graph = top;
    for (int i = 0; i < inputWires.size(); i++) {
      inputs.add(inputWires.get(i));
    }
    for (int i = 0; i < outputWires.size(); i++) {
      outputs.add(Literal.of(outputWires.get(i)));
    }
    scopes.add(new Scope(top, 0, null, ""));
    for (int next = 0; next < scopes.size(); next++) {
      Scope scope = scopes.get(next);
      scope.module.latches.forEach(site -> cut(scope, site));
      scope.module.cells.forEach(site -> cells.add(translate(scope, site)));
      scope.module.instances.forEach(instance -> scopes.add(copy(scope, instance)));
    }
    for (int i = 0; i < clocks.size(); i++) {
      outputs.add(clocks.get(i));
    }
    for (int i = 0; i < asyncControls.size(); i++) {
      outputs.add(asyncControls.get(i));
    }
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
    return local.isEmpty() ? local : scope.qualify(local);
  }

  private void cut(Scope scope, NetGraph.LatchSite site) {
    Latch latch = site.latch();
    latches.add(
        new Latch(
            scope.qualify(latch.name()),
            latch.reset(),
            latch.trigger(),
            latch.clocked(),
            latch.async()));
    inputs.add(scope.offset + site.wire());
    outputs.add(scope.translate(site.pins().next()));
    if (latch.clocked()) {
      clocks.add(scope.translate(site.pins().clock()));
    }
    if (latch.async().hasClear()) {
      asyncControls.add(scope.translate(site.pins().clear()));
    }
    if (latch.async().hasPreset()) {
      asyncControls.add(scope.translate(site.pins().preset()));
    }
  }

  private static NetGraph.CellSite translate(Scope scope, NetGraph.CellSite site) {
    if (scope.offset == 0) {
      return site;
    }
    var literals = new IntList();
    for (int pin = 0; pin < site.inputs().size(); pin++) {
      literals.add(scope.translate(site.inputs().get(pin)));
    }
    return new NetGraph.CellSite(site.cell(), literals, scope.offset + site.firstWire());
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
