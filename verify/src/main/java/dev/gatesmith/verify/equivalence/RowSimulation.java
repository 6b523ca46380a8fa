package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;

/**
 * Simulates many patterns at a time, keeping only the inputs and outputs. Each value has an array
 * of its own, which the compiler can vectorize, and a gate's array is reused once its last fanout
 * is computed, so that all stay in the cache.
 */
public final class RowSimulation {
  private final Aig graph;
  private final long[][] rows;

  public RowSimulation(Aig graph, int words) {
    this.graph = graph;
    rows = new long[graph.nodeCount()][];
    int[] fanoutsLeft = graph.referenceCounts();
    long[][] free = new long[graph.nodeCount()][];
    int freeCount = 0;
    for (int node = 0; node < rows.length; node++) {
      rows[node] = freeCount > 0 ? free[--freeCount] : new long[words];
      for (int side = 0; side < 2 && graph.isGate(node); side++) {
        int fanin = Literal.node(side == 0 ? graph.fanin0(node) : graph.fanin1(node));
        if (--fanoutsLeft[fanin] == 0 && graph.isGate(fanin)) {
          free[freeCount++] = rows[fanin];
        }
      }
    }
  }

  /** Runs the part of the truth table that starts at {@code firstWord}. */
  void run(int firstWord) {
    for (int input = 0; input < graph.inputCount(); input++) {
      long[] row = rows[Literal.node(graph.input(input))];
      for (int word = 0; word < row.length; word++) {
        row[word] = TruthTables.variable(input, firstWord + word);
      }
    }
    runGates();
  }

  /** The live row of an input's or an output's node. The literal's negation is not applied. */
  public long[] row(int literal) {
    return rows[Literal.node(literal)];
  }

  /** Simulates the patterns that are in the inputs' rows. */
  public void runGates() {
    for (int gate = graph.firstGate(); gate < rows.length; gate++) {
      and(rows[gate], graph.fanin0(gate), graph.fanin1(gate));
    }
  }

  /** The first pattern of the last run on which two outputs differ, or -1. */
  int firstDifference(int output, int other) {
    long[] a = rows[Literal.node(graph.output(output))];
    long[] b = rows[Literal.node(graph.output(other))];
    long negation = Literal.negationMask(graph.output(output) ^ graph.output(other));
    for (int word = 0; word < a.length; word++) {
      long differing = a[word] ^ b[word] ^ negation;
      if (differing != 0) {
        return Long.SIZE * word + Long.numberOfTrailingZeros(differing);
      }
    }
    return -1;
  }

  private void and(long[] result, int fanin0, int fanin1) {
    long[] a = rows[Literal.node(fanin0)];
    long[] b = rows[Literal.node(fanin1)];
    long negateA = Literal.negationMask(fanin0);
    long negateB = Literal.negationMask(fanin1);
    for (int word = 0; word < result.length; word++) {
      result[word] = (a[word] ^ negateA) & (b[word] ^ negateB);
    }
  }
}
