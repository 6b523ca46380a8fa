package dev.gatesmith.circuit.aig;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, structurally hashed and-inverter graph in which every gate reaches an output.
 *
 * <p>Node 0 is the constant false, nodes 1 to {@link #inputCount()} are the inputs, and the gates
 * follow, each after its fanins. Two graphs are equal when they have the same structure and
 * numbering.
 *
 * <pre>{@code
 * var builder = new AigBuilder(2);
 * builder.addOutput(builder.xor(builder.input(0), builder.input(1)));
 * Aig graph = builder.build();
 * for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
 *   use(graph.fanin0(gate), graph.fanin1(gate)); // literals: see Literal
 * }
 * }</pre>
 */
public final class Aig implements Serializable {
  private static final long serialVersionUID = 1;

  private final int inputCount;
  private final int[] fanins;
  private final int[] outputs;

  Aig(int inputCount, int[] fanins, int[] outputs) {
    this.inputCount = inputCount;
    this.fanins = fanins;
    this.outputs = outputs;
  }

  public int inputCount() {
    return inputCount;
  }

  public int outputCount() {
    return outputs.length;
  }

  public int gateCount() {
    return nodeCount() - firstGate();
  }

  /** The constant, the inputs and the gates: one more than the last node's number. */
  public int nodeCount() {
    return fanins.length / 2;
  }

  public int firstGate() {
    return inputCount + 1;
  }

  public boolean isGate(int node) {
    return node > inputCount;
  }

  /** The literal of an input, counted from 0. */
  public int input(int index) {
    return Literal.of(index + 1);
  }

  /** The literal that drives an output. */
  public int output(int index) {
    return outputs[index];
  }

  /** The smaller of a gate's two fanin literals. */
  public int fanin0(int gate) {
    return fanins[2 * gate];
  }

  /** The larger of a gate's two fanin literals. */
  public int fanin1(int gate) {
    return fanins[2 * gate + 1];
  }

  /** For each node, the gates on the longest path from an input to it. */
  public int[] levels() {
    return levels(new int[0]);
  }

  /** The first inputs start at the given levels, and the others at 0. */
  int[] levels(int[] arrivals) {
    int[] levels = new int[nodeCount()];
    System.arraycopy(arrivals, 0, levels, 1, arrivals.length);
    for (int gate = firstGate(); gate < levels.length; gate++) {
      levels[gate] =
          1 + Math.max(levels[Literal.node(fanin0(gate))], levels[Literal.node(fanin1(gate))]);
    }
    return levels;
  }

  /** The gates on the longest path from an input to an output. */
  public int depth() {
    int[] levels = levels();
    int depth = 0;
    for (int output : outputs) {
      depth = Math.max(depth, levels[Literal.node(output)]);
    }
    return depth;
  }

  /** For each node, its fanout count, outputs included. */
  public int[] referenceCounts() {
    int[] counts = new int[nodeCount()];
    for (int i = 2 * firstGate(); i < fanins.length; i++) {
      counts[Literal.node(fanins[i])]++;
    }
    for (int output : outputs) {
      counts[Literal.node(output)]++;
    }
    return counts;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Aig that
        && inputCount == that.inputCount
        && Arrays.equals(outputs, that.outputs)
        && Arrays.equals(fanins, that.fanins);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(fanins) + Arrays.hashCode(outputs);
  }

  @Override
  public String toString() {
    return "Aig[" + inputCount + " in, " + outputs.length + " out, " + gateCount() + " gates]";
  }
}
