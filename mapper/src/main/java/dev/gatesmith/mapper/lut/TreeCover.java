package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.graph.SubjectGraph;
import java.util.Arrays;

/**
 * The greedy Tree-Map, which gives the fewest LUTs on a tree. A graph is split into trees at the
 * nodes with several fanouts.
 */
final class TreeCover {
  private TreeCover() {}

  static LutCover of(SubjectGraph graph, int maxLeaves) {
    var cover = new LutCover(graph, maxLeaves);
    int[] fanouts = graph.fanoutCounts();
    int[] union = new int[2 * maxLeaves];
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      int a = Literal.node(graph.fanin0(graph.firstChoice(gate)));
      int b = Literal.node(graph.fanin1(graph.firstChoice(gate)));
      boolean absorbsA = graph.isGate(a) && fanouts[a] == 1;
      boolean absorbsB = graph.isGate(b) && fanouts[b] == 1;
      int size;
      while ((size = unite(cover, a, absorbsA, b, absorbsB, union)) > maxLeaves) {
        // The fanin that brings more leaves gets a LUT of its own.
        if (absorbsA && (!absorbsB || cover.size(a) >= cover.size(b))) {
          absorbsA = false;
        } else {
          absorbsB = false;
        }
      }
      cover.set(gate, union, 0, size);
    }
    return cover;
  }

  private static int unite(
      LutCover cover, int a, boolean absorbsA, int b, boolean absorbsB, int[] union) {
    int end = append(cover, b, absorbsB, union, append(cover, a, absorbsA, union, 0));
    Arrays.sort(union, 0, end);
    int size = 1;
    for (int i = 1; i < end; i++) {
      if (union[i] != union[size - 1]) {
        union[size++] = union[i];
      }
    }
    return size;
  }

  private static int append(LutCover cover, int fanin, boolean absorbs, int[] union, int at) {
    if (!absorbs) {
      union[at] = fanin;
      return at + 1;
    }
    System.arraycopy(cover.leaves, cover.firstLeaf(fanin), union, at, cover.size(fanin));
    return at + cover.size(fanin);
  }
}
