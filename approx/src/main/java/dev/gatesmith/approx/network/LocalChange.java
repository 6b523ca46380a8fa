package dev.gatesmith.approx.network;

import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.circuit.aig.Literal;

/** A local approximate change (LAC): a few new gates, and the literal that replaces the target. */
public final class LocalChange {
  public static final int MAX_GATES = 24;

  final int[] nodes = new int[MAX_GATES];
  final int[] fanins0 = new int[MAX_GATES];
  final int[] fanins1 = new int[MAX_GATES];
  int gateCount;
  public int result;
  public Engine engine = Engine.CONSTANTS;

  private final Network network;

  public LocalChange(Network network) {
    this.network = network;
  }

  public void start(Engine by) {
    engine = by;
    gateCount = 0;
  }

  public int and(int a, int b) {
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
