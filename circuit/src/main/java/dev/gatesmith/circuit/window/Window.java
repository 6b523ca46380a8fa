package dev.gatesmith.circuit.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A set of a graph's gates. Its leaves are their fanins outside the set, and its outputs are the
 * gates with a fanout outside it.
 */
public final class Window {
  private final int[] gates;
  private final int[] leaves;
  private final int[] outputs;
  private final Aig logic;

  /** Takes distinct gates in any order. */
  public Window(Fanouts fanouts, int[] chosen) {
    Aig graph = fanouts.graph();
    gates = chosen.clone();
    Arrays.sort(gates);
    int[] innerReferences = new int[gates.length];
    var outside = IntStream.builder();
    for (int gate : gates) {
      for (int fanin : new int[] {graph.fanin0(gate), graph.fanin1(gate)}) {
        int index = Arrays.binarySearch(gates, Literal.node(fanin));
        if (index >= 0) {
          innerReferences[index]++;
        } else {
          outside.add(Literal.node(fanin));
        }
      }
    }
    leaves = outside.build().sorted().distinct().toArray();
    outputs =
        IntStream.range(0, gates.length)
            .filter(i -> fanouts.references(gates[i]) > innerReferences[i])
            .map(i -> gates[i])
            .toArray();
    logic = copyLogic(graph);
  }

  /** The window as a graph of its own, from its leaves to its outputs. */
  public Aig logic() {
    return logic;
  }

  /**
   * The limit on the window's logic if nothing else changes.
   *
   * @param levels the level of each node of the whole graph
   * @param required the required level of each node of the whole graph
   */
  public DepthLimit limit(Fanouts fanouts, int[] levels, int[] required) {
    return DepthLimit.of(
        Arrays.stream(leaves).map(leaf -> levels[leaf]).toArray(),
        Arrays.stream(outputs).map(output -> requiredLevel(fanouts, output, required)).toArray());
  }

  /** Fanouts inside the window do not count, since they are replaced with it. */
  private int requiredLevel(Fanouts fanouts, int output, int[] required) {
    if (fanouts.references(output) > fanouts.gateCount(output)) {
      return required[output];
    }
    int level = Integer.MAX_VALUE;
    for (int i = 0; i < fanouts.gateCount(output); i++) {
      int fanout = fanouts.gate(output, i);
      if (Arrays.binarySearch(gates, fanout) < 0) {
        level = Math.min(level, required[fanout] - 1);
      }
    }
    return level;
  }

  int[] gates() {
    return gates;
  }

  int[] leaves() {
    return leaves;
  }

  int[] outputs() {
    return outputs;
  }

  private Aig copyLogic(Aig graph) {
    var builder = new AigBuilder(leaves.length, gates.length);
    int[] copies = new int[gates.length];
    for (int i = 0; i < gates.length; i++) {
      copies[i] =
          builder.and(
              copyOf(graph.fanin0(gates[i]), copies), copyOf(graph.fanin1(gates[i]), copies));
    }
    for (int output : outputs) {
      builder.addOutput(copyOf(Literal.of(output), copies));
    }
    return builder.build();
  }

  private int copyOf(int literal, int[] copies) {
    int node = Literal.node(literal);
    int index = Arrays.binarySearch(gates, node);
    int copy = index >= 0 ? copies[index] : Literal.of(Arrays.binarySearch(leaves, node) + 1);
    return Literal.negateIf(copy, Literal.isNegated(literal));
  }
}
