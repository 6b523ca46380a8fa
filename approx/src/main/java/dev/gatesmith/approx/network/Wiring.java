package dev.gatesmith.approx.network;

import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * The structure of a mutable graph. Nodes keep their numbers, so that their simulation rows stay
 * valid, and {@link #order} lists the live gates in topological order. A change is made in a copy,
 * so that its cost and depth are known before it is accepted.
 */
public final class Wiring {
  public final int[] fanins0;
  public final int[] fanins1;
  public final int[] outputs;
  public final int[] order;
  public final int[] references;
  public final int[] levels;

  /** The gates on the longest path from a node to an output, the node's own not counted. */
  final int[] heights;

  public final int inputCount;
  public int gateCount;
  public int depth;

  /** The estimate of the mapped cost, roughly in gates. */
  public double proxyCost;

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

  public static double proxyCostOf(Aig graph, Cost.Kind kind) {
    return new Wiring(graph, graph.nodeCount(), kind).proxyCost;
  }

  /** The AND of two literals if it needs no gate, else {@link Literal#NONE}. */
  static int fold(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    return Literal.isTrivialAnd(low, high) ? Literal.trivialAnd(low, high) : Literal.NONE;
  }

  public boolean isGate(int node) {
    return node > inputCount;
  }

  /** Becomes {@code source} with a change made at the target, and constants propagated. */
  void copyChanged(Wiring source, TargetNode target, LocalChange change) {
    System.arraycopy(source.fanins0, 0, fanins0, 0, fanins0.length);
    System.arraycopy(source.fanins1, 0, fanins1, 0, fanins1.length);
    System.arraycopy(source.levels, 0, levels, 0, levels.length);
    System.arraycopy(target.outside, 0, order, 0, target.outsideCount);
    gateCount = target.outsideCount;
    for (int i = 0; i < change.gateCount; i++) {
      append(change.nodes[i], change.fanins0[i], change.fanins1[i]);
    }
    replacements[target.node] = change.result;
    for (int i = 0; i < target.coneCount; i++) {
      int gate = target.cone[i];
      int a = replaced(fanins0[gate], target);
      int b = replaced(fanins1[gate], target);
      int folded = fold(a, b);
      replacements[gate] = folded == Literal.NONE ? append(gate, a, b) : folded;
    }
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] =
          i == target.output
              ? Literal.negateIf(change.result, Literal.isNegated(source.outputs[i]))
              : replaced(source.outputs[i], target);
    }
    settle();
  }

  public Aig toAig() {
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

  private int replaced(int literal, TargetNode target) {
    return target.affected[Literal.node(literal)] != 0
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

  /** Drops dangling gates, and recomputes the reference counts, heights, depth and proxy cost. */
  private void settle() {
    Arrays.fill(references, 0);
    Arrays.fill(heights, 0);
    depth = 0;
    int buffers = 0;
    for (int output : outputs) {
      int node = Literal.node(output);
      buffers += node > 0 && (references[node] > 0 || !isGate(node)) ? 1 : 0;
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
    proxyCost = kind.gate * gateCount + kind.sharedGate * shared + kind.buffer * buffers;
  }

  private void read(int node, int height) {
    references[node]++;
    heights[node] = Math.max(heights[node], height);
  }
}
