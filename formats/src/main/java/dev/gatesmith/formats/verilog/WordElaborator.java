package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.NamedWords;
import dev.gatesmith.circuit.word.Truncation;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * Flattens a combinational design into a word-level graph. The nets, parameters and constant
 * expressions are those of the elaboration to gates. This class holds what all instances share, and
 * each of them is a {@link WordModule}.
 */
final class WordElaborator {
  private static final int MAX_NODES = 50_000;

  final Hierarchy hierarchy;
  final WordGraph graph = new WordGraph();
  final Truncation truncation = new Truncation(graph);

  /** For each node, the net whose assignment made it. */
  private final List<String> names = new ArrayList<>();

  private String assignedNet = "";
  private int instances;

  WordElaborator(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  NamedWords elaborate(ModuleSyntax syntax) {
    ElaboratedModule elaborated = hierarchy.elaborateTop(syntax);
    var top = new WordModule(this, syntax, elaborated.scope(), "");
    var ports = new ArrayList<Port>();
    for (Net net : elaborated.ports()) {
      if (!net.isOutput()) {
        int input = graph.input(ports.size(), Interval.ofWidth(top.widthOf(net), net.signed));
        top.give(net, () -> input);
      }
      ports.add(net.asPort(elaborated.portNames().get(ports.size())));
    }
    try {
      top.evaluateAssignments();
      var nodes = new ArrayList<Integer>();
      for (Net net : elaborated.ports()) {
        nodes.add(truncation.lowBits(top.read(net, 0, net.width()), net.width()));
      }
      return named(new WordDesign(syntax.name, ports, graph, nodes));
    } catch (ArithmeticException e) {
      throw elaborated.scope().error("at the word level, " + e.getMessage());
    }
  }

  /** Makes a net's value. Its new nodes take the net's name, unless another net makes them. */
  int assigning(String net, Scope scope, IntSupplier value) {
    String outer = assignedNet;
    nameNewNodes();
    assignedNet = net;
    int node = value.getAsInt();
    nameNewNodes();
    assignedNet = outer;
    scope.source().requireWithin(graph.size(), MAX_NODES, "word-level nodes", scope.graph.line());
    return node;
  }

  void countInstance(Scope scope) {
    scope.source().requireWithin(++instances, MAX_NODES, "instances", scope.graph.line());
  }

  private void nameNewNodes() {
    while (names.size() < graph.size()) {
      names.add(assignedNet);
    }
  }

  private NamedWords named(WordDesign design) {
    nameNewNodes();
    var clean = new WordGraph();
    int[] copies = design.copyNodesTo(clean);
    Map<Integer, String> kept = new HashMap<>();
    design.liveNodes().stream()
        .forEach(node -> kept.putIfAbsent(copies[node], names.get(truncation.origin(node))));
    return new NamedWords(design.with(clean, node -> copies[node]), kept);
  }
}
