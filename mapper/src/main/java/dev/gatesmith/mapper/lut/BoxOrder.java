package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.graph.SubjectGraph;
import java.util.Arrays;
import java.util.Optional;

/**
 * Sorts a graph's gates by the last box that each depends on, so that one pass over the gates can
 * carry arrival times through the boxes.
 *
 * <p>Restructuring can give a gate a fanin that depends on a later box in structure though not in
 * function. A LUT built on it could close a combinational loop through the box, so such choices are
 * left out.
 */
public final class BoxOrder {
  private final SubjectGraph graph;

  /** For each node, the last box in its fanin cone, or -1; the least over a gate's choices. */
  private final int[] lastBoxes;

  private BoxOrder(SubjectGraph graph, PortTiming ports) {
    this.graph = graph;
    lastBoxes = new int[graph.nodeCount()];
    for (int node = 0; node < lastBoxes.length; node++) {
      lastBoxes[node] = graph.isGate(node) ? Integer.MAX_VALUE : ports.boxOfInput(node - 1);
      for (int choice = graph.firstChoice(node); choice < graph.endChoice(node); choice++) {
        lastBoxes[node] = Math.min(lastBoxes[node], lastBoxOf(choice));
      }
    }
  }

  /** Empty if the input of some box depends on that box or a later one through every choice. */
  public static Optional<SubjectGraph> sort(SubjectGraph graph, PortTiming ports) {
    if (!ports.hasBoxes()) {
      return Optional.of(graph);
    }
    var order = new BoxOrder(graph, ports);
    for (int i = 0; i < graph.outputCount(); i++) {
      if (order.lastBoxes[Literal.node(graph.output(i))] >= ports.boxOfOutput(i)) {
        return Optional.empty();
      }
    }
    return Optional.of(order.sorted());
  }

  private SubjectGraph sorted() {
    long[] keys = new long[graph.nodeCount() - graph.firstGate()];
    Arrays.setAll(
        keys, i -> (long) lastBoxes[graph.firstGate() + i] << Integer.SIZE | graph.firstGate() + i);
    Arrays.sort(keys);
    var builder = new SubjectGraph.Builder(graph.inputCount());
    int[] copies = new int[graph.nodeCount()];
    Arrays.setAll(copies, Literal::of);
    for (long key : keys) {
      int gate = (int) key;
      for (int choice = graph.firstChoice(gate); choice < graph.endChoice(gate); choice++) {
        if (lastBoxOf(choice) == lastBoxes[gate]) {
          builder.addChoice(
              Literal.translate(graph.fanin0(choice), copies),
              Literal.translate(graph.fanin1(choice), copies),
              graph.isNegated(choice));
        }
      }
      copies[gate] = builder.endGate();
    }
    int[] outputs = new int[graph.outputCount()];
    Arrays.setAll(outputs, i -> Literal.translate(graph.output(i), copies));
    return builder.build(outputs);
  }

  private int lastBoxOf(int choice) {
    return Math.max(
        lastBoxes[Literal.node(graph.fanin0(choice))],
        lastBoxes[Literal.node(graph.fanin1(choice))]);
  }
}
