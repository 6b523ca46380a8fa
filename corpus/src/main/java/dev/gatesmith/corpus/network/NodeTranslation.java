package dev.gatesmith.corpus.network;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.xag.Xag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes one gate for each node of a graph, and one inverter for each node needed in both phases.
 */
final class NodeTranslation {
  private static final int NONE = -1;

  private final int inputCount;
  private final List<GateNetlist.Gate> gates = new ArrayList<>();
  private final int[] signalOfLiteral;

  private NodeTranslation(int inputCount, int nodeCount) {
    this.inputCount = inputCount;
    signalOfLiteral = new int[2 * nodeCount];
    Arrays.fill(signalOfLiteral, NONE);
    for (int input = 0; input < inputCount; input++) {
      signalOfLiteral[Literal.of(input + 1)] = input;
    }
  }

  /** Each AND becomes an AND, an OR by De Morgan's law, or a majority with a constant 0. */
  static GateNetlist of(Aig graph, GenericGate gate) {
    var translation = new NodeTranslation(graph.inputCount(), graph.nodeCount());
    for (int node = graph.firstGate(); node < graph.nodeCount(); node++) {
      int a = graph.fanin0(node);
      int b = graph.fanin1(node);
      switch (gate) {
        case AND2 -> translation.add(Literal.of(node), gate, a, b);
        case OR2 -> translation.add(Literal.of(node, true), gate, Literal.not(a), Literal.not(b));
        case MAJ3 -> translation.add(Literal.of(node), gate, a, b, Literal.FALSE);
        default -> throw new IllegalArgumentException(gate + " does not stand for an AND");
      }
    }
    return translation.netlist(IntStream.range(0, graph.outputCount()).map(graph::output));
  }

  static GateNetlist of(Xag graph) {
    var translation = new NodeTranslation(graph.inputCount(), graph.nodeCount());
    for (int node = graph.firstGate(); node < graph.nodeCount(); node++) {
      GenericGate gate = graph.isXor(node) ? GenericGate.XOR2 : GenericGate.AND2;
      translation.add(Literal.of(node), gate, graph.fanin0(node), graph.fanin1(node));
    }
    return translation.netlist(IntStream.range(0, graph.outputCount()).map(graph::output));
  }

  private GateNetlist netlist(IntStream outputLiterals) {
    List<Integer> outputs = outputLiterals.map(this::signal).boxed().toList();
    return new GateNetlist(inputCount, gates, outputs);
  }

  private void add(int literal, GenericGate gate, int... faninLiterals) {
    int[] fanins = new int[faninLiterals.length];
    Arrays.setAll(fanins, pin -> signal(faninLiterals[pin]));
    add(literal, new GateNetlist.Instance(gate.cell(), fanins));
  }

  private void add(int literal, GateNetlist.Gate gate) {
    signalOfLiteral[literal] = inputCount + gates.size();
    gates.add(gate);
  }

  /** Adds a constant or an inverter at its first use. */
  private int signal(int literal) {
    if (signalOfLiteral[literal] == NONE && Literal.node(literal) == 0) {
      add(literal, new GateNetlist.Lut(new long[] {Literal.negationMask(literal)}, new int[0]));
    } else if (signalOfLiteral[literal] == NONE) {
      add(literal, GenericGate.INV, Literal.not(literal));
    }
    return signalOfLiteral[literal];
  }
}
