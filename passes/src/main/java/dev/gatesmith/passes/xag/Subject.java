package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.xag.Xag;
import java.util.Arrays;

/** The graph whose gates get alternatives in one round, with its fanouts and timing. */
final class Subject {
  final Xag graph;
  final Trace trace;
  final Trace.Form form;

  // By node. The references include outputs, and the fanouts do not.
  final int[] levels;
  final int[] required;
  final int[] references;
  final int[][] fanouts;

  /** Adds the graph to the trace. Its outputs are required at {@code maxDepth}. */
  Subject(Xag graph, Trace trace, int maxDepth) {
    this.graph = graph;
    this.trace = trace;
    form = trace.add(graph);
    levels = graph.andLevels();
    required = new int[graph.nodeCount()];
    references = new int[graph.nodeCount()];
    Arrays.fill(required, maxDepth);
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      for (int side = 0; side < 2; side++) {
        int fanin = fanin(gate, side);
        references[fanin]++;
        required[fanin] = Math.min(required[fanin], required[gate] - (graph.isAnd(gate) ? 1 : 0));
      }
    }
    fanouts = new int[graph.nodeCount()][];
    Arrays.setAll(fanouts, node -> new int[references[node]]);
    int[] filled = new int[graph.nodeCount()];
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      for (int side = 0; side < 2; side++) {
        fanouts[fanin(gate, side)][filled[fanin(gate, side)]++] = gate;
      }
    }
    for (int index = 0; index < graph.outputCount(); index++) {
      references[Literal.node(graph.output(index))]++;
    }
  }

  /** The node on side 0 or 1 of a gate. */
  int fanin(int gate, int side) {
    return Literal.node(side == 0 ? graph.fanin0(gate) : graph.fanin1(gate));
  }

  /** What a node is in the trace. */
  int literal(int node) {
    return form.literals[node];
  }

  /** Records a graph over a window's leaves as another form of its root. */
  void record(XagWindow window, Xag replacement) {
    int[] inputs = new int[replacement.inputCount()];
    for (int leaf = 0; leaf < window.leafCount(); leaf++) {
      inputs[leaf] = literal(window.node(leaf));
    }
    trace.unite(
        literal(window.root()), replacement.outputsIn(replacement.copyTo(trace, inputs))[0]);
  }
}
