package dev.gatesmith.api;

import dev.gatesmith.circuit.xag.Xag;

record XagFigures(int andCount, int xorCount, int andDepth) implements AndFigures {
  static AndFigures of(Xag graph) {
    return new XagFigures(graph.andCount(), graph.xorCount(), graph.andDepth());
  }
}
