package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/** A growing copy of a graph in which every merged fanin is replaced by its representative. */
final class ReducedGraph {
  private final Aig source;
  private final Merges merges;
  private final AigBuilder builder;
  private final int[] levels;

  /** By source node: the literal that it made in the copy, if it made one. */
  private final int[] copies;

  /** By node of the copy: the source node that made it. */
  private final int[] origins;

  /** By representative source node: its fanouts, and those of the nodes merged with it. */
  private final int[] fanoutCounts;

  ReducedGraph(Aig source, Merges merges) {
    this.source = source;
    this.merges = merges;
    builder = new AigBuilder(source.inputCount(), source.gateCount());
    levels = new int[source.nodeCount()];
    copies = new int[source.nodeCount()];
    origins = new int[source.nodeCount()];
    fanoutCounts = source.referenceCounts();
    for (int node = 0; node < fanoutCounts.length; node++) {
      if (merges.isMerged(node)) {
        fanoutCounts[Literal.node(merges.find(Literal.of(node)))] += fanoutCounts[node];
      }
    }
    Arrays.fill(copies, Literal.NONE);
    for (int node = 0; node < source.firstGate(); node++) {
      copies[node] = Literal.of(node);
      origins[node] = node;
    }
  }

  AigBuilder builder() {
    return builder;
  }

  /** The most nodes that the copy can have. */
  int capacity() {
    return levels.length;
  }

  int level(int node) {
    return levels[node];
  }

  /** The fanouts that a node has in the source, with those of nodes merged in earlier rounds. */
  int fanoutCount(int node) {
    return fanoutCounts[origins[node]];
  }

  int origin(int node) {
    return origins[node];
  }

  /** Whether a source node has been copied and represents its class. */
  boolean isLive(int sourceNode) {
    return copies[sourceNode] != Literal.NONE && !merges.isMerged(sourceNode);
  }

  int copyOf(int sourceLiteral) {
    return Literal.translate(merges.find(sourceLiteral), copies);
  }

  int nodeOf(int sourceNode) {
    return Literal.node(copyOf(Literal.of(sourceNode)));
  }

  /**
   * Copies a source gate. If the copy has such a gate already, merges the two and returns false.
   */
  boolean add(int gate) {
    int a = copyOf(source.fanin0(gate));
    int b = copyOf(source.fanin1(gate));
    int known = builder.nodeCount();
    int literal = builder.and(a, b);
    int node = Literal.node(literal);
    if (node < known) {
      merges.merge(Literal.of(gate), Literal.of(origins[node], Literal.isNegated(literal)));
      return false;
    }
    copies[gate] = literal;
    origins[node] = gate;
    levels[node] = 1 + Math.max(levels[Literal.node(a)], levels[Literal.node(b)]);
    return true;
  }
}
