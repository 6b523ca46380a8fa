package dev.gatesmith.circuit.xag;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * An immutable XOR-AND graph (XAG). Nodes and literals are numbered as in an {@link Aig}, and an
 * XOR's fanins are never negated.
 *
 * <p>A trip through an AIG loses no XOR: {@link #of} finds each one that {@link #toAig} spelled as
 * three ANDs, even where hashing shared two of them with other logic.
 *
 * <pre>{@code
 * Xag graph = Xag.of(design.logic());
 * long cost = (long) graph.andDepth() * graph.andDepth() * graph.andCount();
 * }</pre>
 */
public final class Xag {
  private final int inputCount;

  /** Two for each node. An AND has the smaller one first, and an XOR the larger. */
  private final int[] fanins;

  private final int[] outputs;
  private final int andCount;
  private final int andDepth;

  Xag(int inputCount, int[] fanins, int[] outputs) {
    this.inputCount = inputCount;
    this.fanins = fanins;
    this.outputs = outputs;
    int ands = 0;
    for (int gate = firstGate(); gate < nodeCount(); gate++) {
      ands += isXor(gate) ? 0 : 1;
    }
    andCount = ands;
    int[] levels = andLevels();
    andDepth = Arrays.stream(outputs).map(each -> levels[Literal.node(each)]).max().orElse(0);
  }

  /** The same logic, with an XOR for each gate of the form {@code !(a & b) & !(!a & !b)}. */
  public static Xag of(Aig graph) {
    var builder = new XagBuilder(graph.inputCount());
    int[] copy = new int[graph.nodeCount()];
    Arrays.setAll(copy, Literal::of);
    for (int gate = graph.firstGate(); gate < copy.length; gate++) {
      int left = Literal.node(graph.fanin0(gate));
      copy[gate] =
          spellsXor(graph, gate)
              ? builder.xor(
                  Literal.translate(graph.fanin0(left), copy),
                  Literal.translate(graph.fanin1(left), copy))
              : builder.and(
                  Literal.translate(graph.fanin0(gate), copy),
                  Literal.translate(graph.fanin1(gate), copy));
    }
    int[] outputs = new int[graph.outputCount()];
    Arrays.setAll(outputs, index -> Literal.translate(graph.output(index), copy));
    return builder.build(outputs);
  }

  public Aig toAig() {
    var builder = new AigBuilder(inputCount, andCount + 3 * xorCount());
    builder.addOutputs(outputsIn(copyTo(builder, builder.inputs())));
    return builder.build();
  }

  /** Copies the gates onto the given inputs, and returns the literal that each node became. */
  public int[] copyTo(AndGates target, int[] inputs) {
    int[] copy = new int[nodeCount()];
    System.arraycopy(inputs, 0, copy, 1, inputCount);
    for (int gate = firstGate(); gate < copy.length; gate++) {
      int a = Literal.translate(fanin0(gate), copy);
      int b = Literal.translate(fanin1(gate), copy);
      copy[gate] = isXor(gate) ? target.xor(a, b) : target.and(a, b);
    }
    return copy;
  }

  /** The outputs' literals in a copy. */
  public int[] outputsIn(int[] copy) {
    return Arrays.stream(outputs).map(output -> Literal.translate(output, copy)).toArray();
  }

  public int inputCount() {
    return inputCount;
  }

  public int outputCount() {
    return outputs.length;
  }

  public int output(int index) {
    return outputs[index];
  }

  public int firstGate() {
    return inputCount + 1;
  }

  /** The constant, the inputs and the gates. */
  public int nodeCount() {
    return fanins.length / 2;
  }

  public boolean isGate(int node) {
    return node > inputCount;
  }

  public boolean isXor(int node) {
    return fanin0(node) > fanin1(node);
  }

  public boolean isAnd(int node) {
    return fanin0(node) < fanin1(node);
  }

  public int fanin0(int gate) {
    return fanins[2 * gate];
  }

  public int fanin1(int gate) {
    return fanins[2 * gate + 1];
  }

  /** The multiplicative complexity. */
  public int andCount() {
    return andCount;
  }

  public int xorCount() {
    return nodeCount() - firstGate() - andCount;
  }

  /** The multiplicative depth: the most ANDs on a path. */
  public int andDepth() {
    return andDepth;
  }

  /** For each node, the most ANDs on a path from an input to it. */
  public int[] andLevels() {
    int[] levels = new int[nodeCount()];
    for (int gate = firstGate(); gate < levels.length; gate++) {
      int latest = Math.max(levels[Literal.node(fanin0(gate))], levels[Literal.node(fanin1(gate))]);
      levels[gate] = isXor(gate) ? latest : latest + 1;
    }
    return levels;
  }

  private static boolean spellsXor(Aig graph, int gate) {
    int left = Literal.node(graph.fanin0(gate));
    int right = Literal.node(graph.fanin1(gate));
    return Literal.isNegated(graph.fanin0(gate))
        && Literal.isNegated(graph.fanin1(gate))
        && graph.isGate(left)
        && graph.fanin0(left) == Literal.not(graph.fanin0(right))
        && graph.fanin1(left) == Literal.not(graph.fanin1(right));
  }
}
