package dev.gatesmith.verify.sat;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;

/**
 * Boolean constraint propagation on the gates themselves. A gate is loaded when it first gets a
 * value, so a local proof costs nothing for the rest of the cone. Three ANDs that form a
 * multiplexer or an XOR are loaded as one gate.
 */
final class GatePropagator {
  /** A node's record: its three operands and its first fanout edge to a loaded gate. */
  private static final int RECORD = 4;

  private static final int FANOUTS = 3;

  private final AigBuilder graph;
  private final Trail trail;
  private final ActivityHeap heap;
  private final byte[] values;

  /** An AND has operands (a, b, 0), a multiplexer (select, then, else), others (0, 0, 0). */
  private final int[] records;

  /** An edge is the index of an operand in {@link #records}; 0 ends a list. */
  private final int[] nextEdges;

  private final int[] gates;
  private int gateCount;

  GatePropagator(AigBuilder graph, int capacity, Trail trail, ActivityHeap heap) {
    this.graph = graph;
    this.trail = trail;
    this.heap = heap;
    values = trail.values;
    records = new int[RECORD * capacity];
    nextEdges = new int[RECORD * capacity];
    gates = new int[capacity];
  }

  /** Propagates a node's new value; false on a conflict. */
  boolean propagate(int node) {
    if (node > graph.inputCount()) {
      if (records[RECORD * node] == 0) {
        load(node);
      }
      if (!check(node)) {
        return false;
      }
      if (isUnjustified(node)) {
        offerOperands(node);
      }
    }
    for (int edge = records[RECORD * node + FANOUTS]; edge != 0; edge = nextEdges[edge]) {
      if (!check(edge / RECORD)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether this node has a fanout on the justification frontier: a gate whose value its operands
   * do not force yet.
   */
  boolean feedsUnjustifiedGate(int node) {
    for (int edge = records[RECORD * node + FANOUTS]; edge != 0; edge = nextEdges[edge]) {
      int gate = edge / RECORD;
      if (values[Literal.of(gate)] != 0 && isUnjustified(gate)) {
        return true;
      }
    }
    return false;
  }

  void clear() {
    for (int i = 0; i < gateCount; i++) {
      int at = RECORD * gates[i];
      for (int edge = at; edge < at + FANOUTS; edge++) {
        records[RECORD * Literal.node(records[edge]) + FANOUTS] = 0;
        records[edge] = 0;
      }
    }
    gateCount = 0;
  }

  private void load(int gate) {
    gates[gateCount++] = gate;
    int a = graph.fanin0(gate);
    int b = graph.fanin1(gate);
    if (!(isNand(a) && isNand(b) && loadMultiplexer(gate, Literal.node(a), Literal.node(b)))) {
      connect(RECORD * gate, a);
      connect(RECORD * gate + 1, b);
    }
  }

  private boolean isNand(int literal) {
    return Literal.isNegated(literal) && Literal.node(literal) > graph.inputCount();
  }

  /** Loads the NOR of two ANDs as a multiplexer, if they share a fanin in opposite polarities. */
  private boolean loadMultiplexer(int gate, int left, int right) {
    int select =
        hasFanin(right, Literal.not(graph.fanin0(left))) ? graph.fanin0(left) : graph.fanin1(left);
    if (!hasFanin(right, Literal.not(select))) {
      return false;
    }
    int whenTrue = Literal.not(otherFanin(left, select));
    int whenFalse = Literal.not(otherFanin(right, Literal.not(select)));
    connect(RECORD * gate, select);
    connect(RECORD * gate + 1, whenTrue);
    if (Literal.node(whenTrue) == Literal.node(whenFalse)) {
      records[RECORD * gate + 2] = whenFalse;
    } else {
      connect(RECORD * gate + 2, whenFalse);
    }
    return true;
  }

  private boolean hasFanin(int gate, int literal) {
    return graph.fanin0(gate) == literal || graph.fanin1(gate) == literal;
  }

  private int otherFanin(int gate, int literal) {
    return graph.fanin0(gate) == literal ? graph.fanin1(gate) : graph.fanin0(gate);
  }

  private void connect(int edge, int operand) {
    int node = Literal.node(operand);
    records[edge] = operand;
    nextEdges[edge] = records[RECORD * node + FANOUTS];
    records[RECORD * node + FANOUTS] = edge;
    heap.introduce(node);
  }

  /**
   * For an assigned gate. Once a multiplexer's select or either fanin of an AND is assigned,
   * propagation justifies the gate.
   */
  private boolean isUnjustified(int gate) {
    int at = RECORD * gate;
    return values[records[at]] == 0 && (records[at + 2] != 0 || values[records[at + 1]] == 0);
  }

  private void offerOperands(int gate) {
    for (int edge = RECORD * gate; edge < RECORD * gate + FANOUTS && records[edge] != 0; edge++) {
      heap.add(Literal.node(records[edge]));
    }
  }

  private boolean check(int gate) {
    int at = RECORD * gate;
    return records[at + 2] == 0
        ? checkAnd(Literal.of(gate), records[at], records[at + 1])
        : checkMultiplexer(Literal.of(gate), records[at], records[at + 1], records[at + 2]);
  }

  private boolean checkAnd(int output, int a, int b) {
    int valueA = values[a];
    int valueB = values[b];
    int value = values[output];
    if ((valueA | valueB) < 0) {
      return value < 0 || trail.imply(Literal.not(output), valueA < 0 ? a : b, Literal.FALSE);
    }
    if (value > 0) {
      return trail.imply(a, Literal.not(output), Literal.FALSE)
          && trail.imply(b, Literal.not(output), Literal.FALSE);
    }
    if (value == 0) {
      return (valueA & valueB) == 0 || trail.imply(output, Literal.not(a), Literal.not(b));
    }
    if (valueA > 0) {
      return trail.imply(Literal.not(b), output, Literal.not(a));
    }
    return valueB == 0 || trail.imply(Literal.not(a), output, Literal.not(b));
  }

  private boolean checkMultiplexer(int output, int select, int whenTrue, int whenFalse) {
    int value = values[output];
    if (values[select] != 0) {
      int data = values[select] > 0 ? whenTrue : whenFalse;
      if (values[data] == value) {
        return true;
      }
      return values[data] != 0
          ? trail.imply(
              Literal.negateIf(output, values[data] < 0), falsified(select), falsified(data))
          : trail.imply(Literal.negateIf(data, value < 0), falsified(select), falsified(output));
    }
    if (value == 0) {
      return values[whenTrue] * values[whenFalse] <= 0
          || trail.imply(
              Literal.negateIf(output, values[whenTrue] < 0),
              falsified(whenTrue),
              falsified(whenFalse));
    }
    if (values[whenTrue] == -value) {
      return trail.imply(Literal.not(select), falsified(output), falsified(whenTrue));
    }
    return values[whenFalse] != -value
        || trail.imply(select, falsified(output), falsified(whenFalse));
  }

  /** Whichever of an assigned literal and its negation is false. */
  private int falsified(int literal) {
    return Literal.negateIf(literal, values[literal] > 0);
  }
}
