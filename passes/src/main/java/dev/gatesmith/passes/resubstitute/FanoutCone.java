package dev.gatesmith.passes.resubstitute;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.passes.local.NodeMap;
import dev.gatesmith.passes.local.SimulatedValues;
import java.util.Arrays;

/**
 * A gate and part of its transitive fanout, which give it observability don't-cares. An
 * <em>exit</em> is a member with a fanout outside the cone. The gate may take any value on a
 * pattern where no exit depends on it.
 */
final class FanoutCone {
  /**
   * The cone is not grown through a gate with more fanouts, since it is seldom unobservable on all
   * of them.
   */
  private static final int MAX_FANOUT = 8;

  private final EditableAig graph;
  private final int maxGates;
  private final NodeMap reached;
  private final NodeMap members;
  private final int[] innerReferences;
  private final long[] values;
  private final long[] flippedValues;
  private final long[] careSet;

  FanoutCone(EditableAig graph, int maxGates, int maxWords) {
    this.graph = graph;
    this.maxGates = maxGates;
    reached = new NodeMap(graph.end());
    members = new NodeMap(graph.end());
    innerReferences = new int[maxGates];
    values = new long[maxGates * maxWords];
    flippedValues = new long[maxGates * maxWords];
    careSet = new long[maxWords];
  }

  /** Collects the fanouts of a gate, and theirs, whose other fanins are simulated. */
  void collect(int gate, SimulatedValues known) {
    reach(gate, known);
    members.clear();
    for (int i = 0; i < reached.size(); i++) {
      order(reached.node(i));
    }
  }

  /** The patterns on which the gate's value matters. */
  long[] careSet(SimulatedValues known) {
    int words = known.words();
    int offset = known.offset(members.node(0));
    for (int word = 0; word < words; word++) {
      values[word] = known.tables()[offset + word];
      flippedValues[word] = ~values[word];
    }
    for (int i = 1; i < members.size(); i++) {
      Arrays.fill(values, i * words, (i + 1) * words, -1);
      Arrays.fill(flippedValues, i * words, (i + 1) * words, -1);
      applyFanin(i, graph.fanin0(members.node(i)), known);
      applyFanin(i, graph.fanin1(members.node(i)), known);
    }
    return differencesAtExits(words);
  }

  /** The members are numbered in topological order, the gate itself first. */
  NodeMap members() {
    return members;
  }

  boolean isExit(int index) {
    return innerReferences[index] < graph.references(members.node(index));
  }

  private long[] differencesAtExits(int words) {
    Arrays.fill(careSet, 0, words, 0);
    for (int i = 0; i < members.size(); i++) {
      if (isExit(i)) {
        for (int word = 0; word < words; word++) {
          careSet[word] |= values[i * words + word] ^ flippedValues[i * words + word];
        }
      }
    }
    return careSet;
  }

  private void reach(int gate, SimulatedValues known) {
    reached.clear();
    reached.add(gate);
    for (int i = 0; i < reached.size(); i++) {
      int node = reached.node(i);
      if (graph.references(node) <= Math.min(MAX_FANOUT, maxGates - reached.size())) {
        for (int edge = graph.firstEdge(node);
            edge != EditableAig.NO_EDGE;
            edge = graph.nextEdge(edge)) {
          if (known.covers(graph.sibling(edge)) || reached.contains(graph.sibling(edge))) {
            reached.add(graph.fanout(edge));
          }
        }
      }
    }
  }

  /** Recurses no deeper than the cone has gates. */
  private void order(int node) {
    if (reached.contains(node) && !members.contains(node)) {
      orderFanin(Literal.node(graph.fanin0(node)));
      orderFanin(Literal.node(graph.fanin1(node)));
      innerReferences[members.add(node)] = 0;
    }
  }

  private void orderFanin(int node) {
    order(node);
    if (members.contains(node)) {
      innerReferences[members.indexOf(node)]++;
    }
  }

  private void applyFanin(int index, int fanin, SimulatedValues known) {
    int words = known.words();
    int member = members.indexOf(Literal.node(fanin));
    boolean inside = member != NodeMap.ABSENT;
    int from = inside ? member * words : known.offset(Literal.node(fanin));
    long[] plain = inside ? values : known.tables();
    long[] flipped = inside ? flippedValues : plain;
    long negation = Literal.negationMask(fanin);
    for (int word = 0; word < words; word++) {
      values[index * words + word] &= plain[from + word] ^ negation;
      flippedValues[index * words + word] &= flipped[from + word] ^ negation;
    }
  }
}
