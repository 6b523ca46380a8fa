package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist.Lut;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.graph.Cone;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Makes a netlist of the LUTs that the outputs need. A gate that drives an output is built in that
 * output's phase, and the LUTs that read it absorb the negation.
 */
final class LutExtraction {
  private final LutCover cover;
  private final SubjectGraph graph;
  private final Cone cone;
  private final MappedNetlist.Builder netlist;

  /** For each node: the literal that is built, its LUT over literals, and its signal. */
  private final int[] built;

  private final Lut[] luts;
  private final int[] signals;

  LutExtraction(LutCover cover) {
    this.cover = cover;
    graph = cover.graph;
    cone = new Cone(graph);
    netlist = new MappedNetlist.Builder(graph.inputCount());
    built = new int[graph.nodeCount()];
    luts = new Lut[graph.nodeCount()];
    signals = new int[graph.nodeCount()];
  }

  MappedNetlist netlist(BitSet bufferedOutputs) {
    BitSet needed = findLuts();
    for (int node = 1; node < graph.nodeCount(); node++) {
      signals[node] = graph.isGate(node) && needed.get(node) ? add(built[node]) : node - 1;
    }
    int[] otherSignals = new int[2 * graph.nodeCount()];
    Arrays.fill(otherSignals, -1);
    var taken = new BitSet();
    taken.set(0, graph.inputCount());
    int[] outputs = new int[graph.outputCount()];
    for (int i = 0; i < outputs.length; i++) {
      int literal = graph.output(i);
      int node = Literal.node(literal);
      int signal = node > 0 && literal == built[node] ? signals[node] : otherSignals[literal];
      outputs[i] =
          signal < 0 || (bufferedOutputs.get(i) && taken.get(signal)) ? add(literal) : signal;
      otherSignals[literal] = outputs[i];
      if (bufferedOutputs.get(i)) {
        taken.set(outputs[i]);
      }
    }
    return netlist.build(outputs);
  }

  private BitSet findLuts() {
    var needed = new BitSet();
    for (int node = 0; node < built.length; node++) {
      built[node] = Literal.of(node);
    }
    for (int i = 0; i < graph.outputCount(); i++) {
      int node = Literal.node(graph.output(i));
      needed.set(node);
      built[node] = graph.isGate(node) ? graph.output(i) : built[node];
    }
    for (int gate = needed.length() - 1;
        graph.isGate(gate);
        gate = needed.previousSetBit(gate - 1)) {
      luts[gate] = lut(gate);
      for (int leaf : luts[gate].fanins()) {
        needed.set(Literal.node(leaf));
      }
    }
    return needed;
  }

  private Lut lut(int gate) {
    int[] leaves = cover.leavesOf(gate);
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] = built[leaves[i]];
    }
    if (!cone.evaluate(built[gate], leaves)) {
      throw new IllegalStateException("the leaves of node " + gate + " are no cut");
    }
    long[] table = new long[TruthTables.words(leaves.length)];
    for (int word = 0; word < table.length; word++) {
      table[word] = cone.word(built[gate], word);
    }
    return withoutIdleLeaves(new Lut(table, leaves));
  }

  private static Lut withoutIdleLeaves(Lut lut) {
    Lut rest = lut;
    for (int leaf = lut.fanins().length - 1; leaf >= 0; leaf--) {
      long changes = 0;
      for (int word = 0; word < rest.table().length; word++) {
        changes |= rest.table()[word] ^ TruthTables.flipped(rest.table(), 0, word, leaf);
      }
      rest = changes == 0 ? without(rest, leaf) : rest;
    }
    return rest;
  }

  private static Lut without(Lut lut, int leaf) {
    int size = lut.fanins().length - 1;
    int[] leaves = Arrays.copyOf(lut.fanins(), size);
    System.arraycopy(lut.fanins(), leaf + 1, leaves, leaf, size - leaf);
    long[] table = new long[TruthTables.words(size)];
    for (int bit = 0; bit < Long.SIZE * table.length; bit++) {
      int minterm = bit & ((1 << size) - 1);
      int old = minterm + (minterm >> leaf << leaf);
      table[bit / Long.SIZE] |= (lut.table()[old / Long.SIZE] >>> old & 1) << bit;
    }
    return new Lut(table, leaves);
  }

  /** A gate's other phase, or a second signal for it, is a copy of its LUT and so adds no depth. */
  private int add(int literal) {
    int node = Literal.node(literal);
    Lut lut =
        graph.isGate(node)
            ? luts[node]
            : node == 0
                ? new Lut(new long[1], new int[0])
                : new Lut(new long[] {TruthTables.variable(0, 0)}, new int[] {built[node]});
    long[] table =
        literal == built[node] ? lut.table().clone() : TruthTables.complement(lut.table());
    int[] fanins = new int[lut.fanins().length];
    for (int i = 0; i < fanins.length; i++) {
      fanins[i] = signals[Literal.node(lut.fanins()[i])];
    }
    return netlist.addLut(table, fanins, literal);
  }
}
