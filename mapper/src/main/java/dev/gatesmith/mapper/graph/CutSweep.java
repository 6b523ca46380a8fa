package dev.gatesmith.mapper.graph;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutEnumerator;

/**
 * Takes an enumerator through a graph's gates in order, holding cuts only while they are needed.
 */
public final class CutSweep {
  private final SubjectGraph graph;
  private final int[] lastFanouts;
  private final boolean[] treeRoots;

  /** With {@code withinTrees}, no cut reaches past a node that has several fanouts. */
  public CutSweep(SubjectGraph graph, boolean withinTrees) {
    this.graph = graph;
    lastFanouts = graph.lastFanouts();
    treeRoots = new boolean[graph.nodeCount()];
    if (withinTrees) {
      int[] fanouts = graph.fanoutCounts();
      for (int node = 0; node < fanouts.length; node++) {
        treeRoots[node] = fanouts[node] > 1;
      }
    }
  }

  /** Whether a node may lie inside a cut's cone. */
  public boolean mayCover(int node) {
    return graph.isGate(node) && !treeRoots[node];
  }

  /** Gives a gate the cuts of all its choices, along with any that were offered before. */
  public void enumerate(CutEnumerator cuts, int gate) {
    for (int choice = graph.firstChoice(gate); choice < graph.endChoice(gate); choice++) {
      cuts.offerProducts(graph.fanin0(choice), graph.fanin1(choice), graph.isNegated(choice));
    }
    cuts.assignTo(gate);
  }

  /** Releases the cuts that no later gate needs. */
  public void leave(CutEnumerator cuts, int gate) {
    for (int choice = graph.firstChoice(gate); choice < graph.endChoice(gate); choice++) {
      releaseAfter(cuts, Literal.node(graph.fanin0(choice)), gate);
      releaseAfter(cuts, Literal.node(graph.fanin1(choice)), gate);
    }
    if (treeRoots[gate] || lastFanouts[gate] == gate) {
      cuts.release(gate);
    }
  }

  private void releaseAfter(CutEnumerator cuts, int node, int fanout) {
    if (lastFanouts[node] == fanout) {
      cuts.release(node);
    }
  }
}
