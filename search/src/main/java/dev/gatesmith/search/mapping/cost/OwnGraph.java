package dev.gatesmith.search.mapping.cost;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.window.MappedWindow;
import java.util.Arrays;
import java.util.Optional;

/**
 * The graph of a netlist's own cells, and the netlist as a cover of it.
 *
 * @param netlist empty unless each cell has one output and reads only earlier nodes of the graph,
 *     or repeats or inverts its own
 */
record OwnGraph(SubjectGraph graph, Optional<MappedNetlist> netlist) {
  static OwnGraph of(MappedWindow cells) {
    var builder = new AigBuilder(cells.inputCount(), 3 * cells.gateCount());
    int[] literals = cells.appendTo(builder);
    GateNetlist gates = cells.toNetlist();
    if (!isOrdered(gates, literals)) {
      return new OwnGraph(SubjectGraph.of(cells.logic()), Optional.empty());
    }
    var graph = new SubjectGraph.Builder(cells.inputCount());
    for (int node = cells.inputCount() + 1; node < builder.nodeCount(); node++) {
      graph.addChoice(builder.fanin0(node), builder.fanin1(node), false);
      graph.endGate();
    }
    var cover = new MappedNetlist.Builder(cells.inputCount());
    int signal = cells.inputCount();
    for (GateNetlist.Gate gate : gates.gates()) {
      if (gate instanceof GateNetlist.Instance instance) {
        cover.addCell(instance.cell(), gate.fanins(), literals[signal++]);
      } else {
        cover.addLut(((GateNetlist.Lut) gate).table(), gate.fanins(), literals[signal++]);
      }
    }
    int[] outputs = gates.outputs().stream().mapToInt(Integer::intValue).toArray();
    return new OwnGraph(
        graph.build(Arrays.stream(outputs).map(output -> literals[output]).toArray()),
        Optional.of(cover.build(outputs)));
  }

  private static boolean isOrdered(GateNetlist gates, int[] literals) {
    int signal = gates.inputCount();
    for (GateNetlist.Gate gate : gates.gates()) {
      if (gate instanceof GateNetlist.Instance instance
          && instance.cell().outputPins().size() > 1) {
        return false;
      }
      int node = Literal.node(literals[signal++]);
      int latest = Arrays.stream(gate.fanins()).map(fanin -> literals[fanin]).max().orElse(-2);
      if (Literal.node(latest) > node
          || (Literal.node(latest) == node && gate.fanins().length > 1)) {
        return false;
      }
    }
    return true;
  }
}
