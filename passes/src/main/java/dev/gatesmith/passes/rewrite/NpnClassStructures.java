package dev.gatesmith.passes.rewrite;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.Npn;

/**
 * The library's circuits for one NPN class, structurally hashed together, so that a gate that
 * several share is looked up in the graph only once. Nodes are numbered as in an {@code Aig}.
 */
final class NpnClassStructures {
  static final int FIRST_GATE = Npn.INPUTS + 1;

  static final int MAX_NODES = 512;

  /** Two literals for each node. */
  final int[] fanins;

  /** For each circuit, its gates in topological order. */
  final int[][] circuits;

  final int[] outputs;

  /**
   * Reads circuits separated by spaces. Each base-36 digit is a literal: two for each gate, then
   * the output.
   */
  NpnClassStructures(String text) {
    String[] words = text.split(" ", -1);
    var builder = new AigBuilder(Npn.INPUTS);
    circuits = new int[words.length][];
    outputs = new int[words.length];
    for (int i = 0; i < words.length; i++) {
      int gates = words[i].length() / 2;
      int[] shared = new int[FIRST_GATE + gates];
      System.arraycopy(builder.inputs(), 0, shared, 1, Npn.INPUTS);
      circuits[i] = new int[gates];
      for (int gate = 0; gate < gates; gate++) {
        int a = literal(words[i], 2 * gate, shared);
        shared[FIRST_GATE + gate] = builder.and(a, literal(words[i], 2 * gate + 1, shared));
        circuits[i][gate] = Literal.node(shared[FIRST_GATE + gate]);
      }
      outputs[i] = literal(words[i], 2 * gates, shared);
    }
    fanins = new int[2 * builder.nodeCount()];
    for (int gate = FIRST_GATE; gate < builder.nodeCount(); gate++) {
      fanins[2 * gate] = builder.fanin0(gate);
      fanins[2 * gate + 1] = builder.fanin1(gate);
    }
  }

  int nodeCount() {
    return fanins.length / 2;
  }

  private static int literal(String word, int index, int[] shared) {
    return Literal.translate(Character.digit(word.charAt(index), Character.MAX_RADIX), shared);
  }
}
