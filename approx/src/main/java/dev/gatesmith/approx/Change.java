package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Literal;

/** What is to stand in for the signal in focus: a few new gates, and the literal that they give. */
final class Change {
  static final int MAX_GATES = 24;

  final int[] nodes = new int[MAX_GATES];
  final int[] fanins0 = new int[MAX_GATES];
  final int[] fanins1 = new int[MAX_GATES];
  int gateCount;
  int result;
  Engine engine = Engine.CONSTANTS;

  private final Network network;

  Change(Network network) {
    this.network = network;
  }

  void start(Engine by) {
    engine = by;
    gateCount = 0;
  }

  int and(int a, int b) {
    int folded = Wiring.fold(a, b);
    if (folded != Literal.NONE) {
      return folded;
    }
    nodes[gateCount] = network.spareNode(gateCount);
    fanins0[gateCount] = a;
    fanins1[gateCount] = b;
    return Literal.of(nodes[gateCount++]);
  }
}
