package dev.gatesmith.passes.recombine;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.crossover.Crossover;
import java.util.Arrays;

/**
 * One of the two structures, as the gate that it has for each class of equal nodes. A class is
 * named by its representative in the union of both structures.
 */
final class Parent implements Crossover.Parent {
  private static final int NO_GATE = 0;

  private final Aig graph;

  /** For each node, the literal of its class. */
  private final int[] classes;

  /** For each class, its first gate in this structure. */
  private final int[] gates;

  /**
   * @param copies each node's literal in the union, from {@link #append}
   * @param representatives for each node of the union, the literal of its class
   */
  Parent(Aig graph, int[] copies, int[] representatives) {
    this.graph = graph;
    classes = new int[copies.length];
    Arrays.setAll(classes, node -> Literal.translate(copies[node], representatives));
    gates = new int[representatives.length];
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      gates[Literal.node(classes[gate])] = gate;
    }
    Arrays.fill(gates, 0, graph.firstGate(), NO_GATE);
  }

  /** Adds a structure and its outputs to the union, and returns each node's literal there. */
  static int[] append(Aig graph, AigBuilder union) {
    int[] copies = new int[graph.nodeCount()];
    for (int node = 0; node < copies.length; node++) {
      copies[node] =
          graph.isGate(node)
              ? union.and(
                  Literal.translate(graph.fanin0(node), copies),
                  Literal.translate(graph.fanin1(node), copies))
              : Literal.of(node);
    }
    return copies;
  }

  @Override
  public boolean has(int node) {
    return gates[node] != NO_GATE;
  }

  @Override
  public int[] fanins(int node) {
    return new int[] {Literal.node(fanin(node, 0)), Literal.node(fanin(node, 1))};
  }

  @Override
  public int area(int node) {
    return 1;
  }

  /** The class literal that this structure's gate for a class reads on side 0 or 1. */
  int fanin(int node, int side) {
    int gate = gates[node];
    return Literal.translate(side == 0 ? graph.fanin0(gate) : graph.fanin1(gate), classes);
  }

  /** Whether this structure's gate for a class computes its negation. */
  boolean isNegated(int node) {
    return Literal.isNegated(classes[gates[node]]);
  }

  int output(int index) {
    return Literal.translate(graph.output(index), classes);
  }
}
