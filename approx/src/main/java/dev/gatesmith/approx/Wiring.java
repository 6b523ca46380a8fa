package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * The structure of a graph that changes. Nodes keep their numbers, and {@link #order} lists the
 * live gates, each after its fanins. A change is made in a copy, so its cost is known beforehand.
 */
final class Wiring {
  final int[] fanins0;
  final int[] fanins1;
  final int[] outputs;
  final int[] order;
  final int[] references;
  final int[] levels;

  /** The gates on the longest path from a node to an output, the node's own not counted. */
  final int[] heights;

  final int inputCount;
  int gateCount;
  int depth;

  /** What the graph is expected to cost, roughly in gates. */
  double weight;

  private final Cost.Kind kind;
  private final int[] replacements;
  private final int[] drivesOutput;

  Wiring(Aig graph, int capacity, Cost.Kind kind) {
    this.kind = kind;
    inputCount = graph.inputCount();
    fanins0 = new int[capacity];
    fanins1 = new int[capacity];
    order = new int[capacity];
    references = new int[capacity];
    levels = new int[capacity];
    heights = new int[capacity];
    replacements = new int[capacity];
    drivesOutput = new int[capacity];
    outputs = new int[graph.outputCount()];
    Arrays.setAll(outputs, graph::output);
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      append(gate, graph.fanin0(gate), graph.fanin1(gate));
    }
    settle();
  }

  static double weightOf(Aig graph, Cost.Kind kind) {
    return new Wiring(graph, graph.nodeCount(), kind).weight;
  }

  /** The AND of two literals if it needs no gate, else {@link Literal#NONE}. */
  static int fold(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    return Literal.isTrivialAnd(low, high) ? Literal.trivialAnd(low, high) : Literal.NONE;
  }

  boolean isGate(int node) {
    return node > inputCount;
  }

  /** Becomes {@code source} with a change made at the focus, and constants carried forward. */
  void copyChanged(Wiring source, Focus focus, Change change) {
    System.arraycopy(source.fanins0, 0, fanins0, 0, fanins0.length);
    System.arraycopy(source.fanins1, 0, fanins1, 0, fanins1.length);
    System.arraycopy(source.levels, 0, levels, 0, levels.length);
    System.arraycopy(focus.outside, 0, order, 0, focus.outsideCount);
    gateCount = focus.outsideCount;
    for (int i = 0; i < change.gateCount; i++) {
      append(change.nodes[i], change.fanins0[i], change.fanins1[i]);
    }
    replacements[focus.node] = change.result;
    for (int i = 0; i < focus.coneCount; i++) {
      int gate = focus.cone[i];
      int a = replaced(fanins0[gate], focus);
      int b = replaced(fanins1[gate], focus);
      int folded = fold(a, b);
      replacements[gate] = folded == Literal.NONE ? append(gate, a, b) : folded;
    }
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] =
          i == focus.output
              ? Literal.negateIf(change.result, Literal.isNegated(source.outputs[i]))
              : replaced(source.outputs[i], focus);
    }
    settle();
  }

  Aig toAig() {
    var builder = new AigBuilder(inputCount, gateCount);
    int[] literals = new int[order.length];
    System.arraycopy(builder.inputs(), 0, literals, 1, inputCount);
    for (int i = 0; i < gateCount; i++) {
      int gate = order[i];
      literals[gate] =
          builder.and(
              Literal.translate(fanins0[gate], literals),
              Literal.translate(fanins1[gate], literals));
    }
    for (int output : outputs) {
      builder.addOutput(Literal.translate(output, literals));
    }
    return builder.build();
  }

  private int replaced(int literal, Focus focus) {
    return focus.affected[Literal.node(literal)] != 0
        ? Literal.translate(literal, replacements)
        : literal;
  }

  private int append(int gate, int a, int b) {
    fanins0[gate] = a;
    fanins1[gate] = b;
    levels[gate] = 1 + Math.max(levels[Literal.node(a)], levels[Literal.node(b)]);
    order[gateCount++] = gate;
    return Literal.of(gate);
  }

  /** Drops the gates that nothing reads, and measures the rest. */
  private void settle() {
    Arrays.fill(references, 0);
    Arrays.fill(heights, 0);
    depth = 0;
    int wires = 0;
    for (int output : outputs) {
      int node = Literal.node(output);
      wires += node > 0 && (references[node] > 0 || !isGate(node)) ? 1 : 0;
      references[node]++;
      drivesOutput[node] = 1;
      depth = Math.max(depth, levels[node]);
    }
    int firstKept = gateCount;
    int shared = 0;
    for (int i = gateCount - 1; i >= 0; i--) {
      int gate = order[i];
      if (references[gate] > 0) {
        order[--firstKept] = gate;
        shared += Math.min(1, references[gate] - 1 + drivesOutput[gate]);
        read(Literal.node(fanins0[gate]), heights[gate] + 1);
        read(Literal.node(fanins1[gate]), heights[gate] + 1);
      }
    }
    for (int output : outputs) {
      drivesOutput[Literal.node(output)] = 0;
    }
    gateCount -= firstKept;
    System.arraycopy(order, firstKept, order, 0, gateCount);
    weight = kind.gate * gateCount + kind.sharedGate * shared + kind.wire * wires;
  }

  private void read(int node, int height) {
    references[node]++;
    heights[node] = Math.max(heights[node], height);
  }
}
