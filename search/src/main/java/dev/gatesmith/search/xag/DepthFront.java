package dev.gatesmith.search.xag;

import dev.gatesmith.circuit.xag.Xag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The Pareto front of AND depth and ANDs. Of two graphs that tie it keeps the one with fewer XORs.
 */
final class DepthFront {
  private final TreeMap<Integer, Xag> byDepth = new TreeMap<>();

  void offer(Xag graph) {
    Map.Entry<Integer, Xag> below = byDepth.floorEntry(graph.andDepth());
    if (below != null && !beats(graph, below.getValue())) {
      return;
    }
    byDepth.put(graph.andDepth(), graph);
    byDepth
        .tailMap(graph.andDepth(), false)
        .values()
        .removeIf(deeper -> deeper.andCount() >= graph.andCount());
  }

  /** By rising depth. */
  List<Xag> graphs() {
    return new ArrayList<>(byDepth.values());
  }

  private static boolean beats(Xag graph, Xag noDeeper) {
    return graph.andCount() < noDeeper.andCount()
        || (graph.andCount() == noDeeper.andCount()
            && graph.andDepth() == noDeeper.andDepth()
            && graph.xorCount() < noDeeper.xorCount());
  }
}
