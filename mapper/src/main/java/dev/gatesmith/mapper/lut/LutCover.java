package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.graph.SubjectGraph;
import java.util.Arrays;

/** For each gate, the cut that its LUT would read. Only the LUTs that outputs need exist. */
public final class LutCover {
  final SubjectGraph graph;
  final int maxLeaves;

  /** For each node its cut's size, then the leaves in rising order. */
  final int[] leaves;

  LutCover(SubjectGraph graph, int maxLeaves) {
    this.graph = graph;
    this.maxLeaves = maxLeaves;
    leaves = new int[Math.multiplyExact(graph.nodeCount(), maxLeaves + 1)];
  }

  int size(int node) {
    return leaves[firstLeaf(node) - 1];
  }

  int firstLeaf(int node) {
    return node * (maxLeaves + 1) + 1;
  }

  int endLeaf(int node) {
    return firstLeaf(node) + size(node);
  }

  /** The leaves of a gate's cut, in rising order. */
  public int[] leavesOf(int node) {
    return Arrays.copyOfRange(leaves, firstLeaf(node), endLeaf(node));
  }

  void set(int node, int[] nodes, int from, int size) {
    System.arraycopy(nodes, from, leaves, firstLeaf(node), size);
    leaves[firstLeaf(node) - 1] = size;
  }

  /** For each node, the outputs and the existing LUTs that read it. */
  public int[] references() {
    int[] references = new int[graph.nodeCount()];
    for (int i = 0; i < graph.outputCount(); i++) {
      references[Literal.node(graph.output(i))]++;
    }
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      for (int i = firstLeaf(gate); i < endLeaf(gate) && references[gate] > 0; i++) {
        references[leaves[i]]++;
      }
    }
    return references;
  }
}
