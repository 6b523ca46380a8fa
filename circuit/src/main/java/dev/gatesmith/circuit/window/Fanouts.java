package dev.gatesmith.circuit.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;

/** A graph with, for each node, its fanout gates. Immutable. */
public final class Fanouts {
  private final Aig graph;
  private final int[] references;
  private final int[] starts;
  private final int[] gates;

  public Fanouts(Aig graph) {
    this.graph = graph;
    references = graph.referenceCounts();
    starts = new int[graph.nodeCount() + 1];
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      starts[Literal.node(graph.fanin0(gate))]++;
      starts[Literal.node(graph.fanin1(gate))]++;
    }
    for (int node = 1; node < starts.length; node++) {
      starts[node] += starts[node - 1];
    }
    gates = new int[2 * graph.gateCount()];
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      gates[--starts[Literal.node(graph.fanin0(gate))]] = gate;
      gates[--starts[Literal.node(graph.fanin1(gate))]] = gate;
    }
  }

  public Aig graph() {
    return graph;
  }

  /** A node's fanout count, outputs included. */
  int references(int node) {
    return references[node];
  }

  int gateCount(int node) {
    return starts[node + 1] - starts[node];
  }

  int gate(int node, int index) {
    return gates[starts[node] + index];
  }
}
