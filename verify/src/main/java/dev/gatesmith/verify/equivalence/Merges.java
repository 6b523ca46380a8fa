package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;

/**
 * A union-find of the proved equalities among a graph's nodes. The earliest node of a class
 * represents it.
 */
final class Merges {
  private final int[] parents;

  Merges(Aig graph) {
    parents = new int[graph.nodeCount()];
    for (int node = 0; node < parents.length; node++) {
      parents[node] = Literal.of(node);
    }
  }

  boolean isMerged(int node) {
    return parents[node] != Literal.of(node);
  }

  /** The equal literal of the class's representative. */
  int find(int literal) {
    int found = literal;
    while (isMerged(Literal.node(found))) {
      int node = Literal.node(found);
      parents[node] = Literal.translate(parents[node], parents);
      found = Literal.translate(found, parents);
    }
    return found;
  }

  /** Records that two literals are equal. */
  void merge(int a, int b) {
    int early = Math.min(find(a), find(b));
    int late = Math.max(find(a), find(b));
    if (early == Literal.not(late)) {
      throw new IllegalStateException("a node was proved equal to its own negation");
    }
    parents[Literal.node(late)] = Literal.negateIf(early, Literal.isNegated(late));
  }
}
