package dev.gatesmith.passes.rewire;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.FlipSimulation;
import dev.gatesmith.circuit.window.Specification;
import java.util.Arrays;

/**
 * A small circuit that keeps every node's truth table current while its gates are replaced. An edit
 * is {@link #focus}, which picks the gate to replace, any calls to {@link #addGate}, then {@link
 * #replaceFocus}.
 */
final class TableCircuit {
  private final Specification specification;
  private final int inputCount;
  private final int words;
  private final int capacity;

  private final FlipSimulation tables;

  private final int[] fanins;
  private final int[] references;
  private final int[] outputs;

  /** The live gates, fanins first; the unused gate numbers follow. */
  private final int[] order;

  private int gateCount;

  /** The focus and its transitive fanout, fanins first. */
  private final int[] cone;

  private int coneSize;

  /** The inputs and the gates outside the cone, fanins first. */
  private final int[] divisors;

  private int divisorCount;
  private int addedGates;
  private final long[] care;
  private final int[] scratch;
  private final Levels levels;

  TableCircuit(Specification specification, DepthLimit limit, int spareGates) {
    this.specification = specification;
    Aig graph = specification.graph();
    inputCount = graph.inputCount();
    words = specification.words();
    capacity = graph.nodeCount() + spareGates;
    tables = new FlipSimulation(graph, capacity);
    references = Arrays.copyOf(graph.referenceCounts(), capacity);
    fanins = new int[2 * capacity];
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      fanins[2 * gate] = graph.fanin0(gate);
      fanins[2 * gate + 1] = graph.fanin1(gate);
    }
    outputs = new int[graph.outputCount()];
    Arrays.setAll(outputs, graph::output);
    order = new int[capacity - graph.firstGate()];
    Arrays.setAll(order, i -> graph.firstGate() + i);
    gateCount = graph.gateCount();
    cone = new int[capacity];

    divisors = new int[capacity];
    Arrays.setAll(divisors, i -> i + 1);
    care = new long[words];
    scratch = new int[capacity];
    levels = new Levels(graph, limit, fanins, outputs);
  }

  int gateCount() {
    return gateCount;
  }

  int capacity() {
    return capacity;
  }

  PatternSet newPatternSet() {
    return new PatternSet(tables.tables(), words);
  }

  int divisorCount() {
    return divisorCount;
  }

  /** A node that the focus may be rebuilt from. */
  int divisor(int index) {
    return divisors[index];
  }

  int level(int literal) {
    return levels.of(literal);
  }

  /** The highest level that the focus's replacement may have. */
  int maxLevel() {
    return levels.latest(cone, coneSize);
  }

  boolean focusHasFanins(int a, int b) {
    int first = fanins[2 * cone[0]];
    int second = fanins[2 * cone[0] + 1];
    return (a == first && b == second) || (a == second && b == first);
  }

  /**
   * Makes the gate at a position in topological order the focus, and finds its on-set and off-set
   * within its care set.
   */
  void focus(int place, PatternSet onSet, PatternSet offSet) {
    splitOffCone(place);
    int gate = cone[0];
    Arrays.fill(care, 0);

    for (int i = 1; i < coneSize; i++) {
      int node = cone[i];
      tables.setFlippedAnd(
          node, tables.flipped(fanins[2 * node]), tables.flipped(fanins[2 * node + 1]));
    }
    for (int output = 0; output < outputs.length; output++) {
      if (tables.isInCone(Literal.node(outputs[output]))) {
        addObservedPatterns(output);
      }
    }
    onSet.clear();
    offSet.clear();
    for (int word = 0; word < words; word++) {
      long value = tables.word(Literal.of(gate), word);
      onSet.add(word, care[word] & value);
      offSet.add(word, care[word] & ~value);
    }
  }

  /** A new gate over divisors, or over gates added since the focus was picked. */
  int addGate(int a, int b) {
    int gate = order[gateCount + addedGates++];
    fanins[2 * gate] = a;
    fanins[2 * gate + 1] = b;
    references[Literal.node(a)]++;
    references[Literal.node(b)]++;
    tables.setAnd(gate, a, b);
    levels.update(gate);
    divisors[divisorCount++] = gate;
    return Literal.of(gate);
  }

  /** Connects the focus's fanouts to a literal, and removes the gates left dangling. */
  void replaceFocus(int literal) {
    int gate = cone[0];
    for (int i = 1; i < coneSize; i++) {
      redirect(fanins, 2 * cone[i], gate, literal);
      redirect(fanins, 2 * cone[i] + 1, gate, literal);
    }
    for (int output = 0; output < outputs.length; output++) {
      redirect(outputs, output, gate, literal);
    }
    references[Literal.node(literal)] += references[gate];
    references[gate] = 0;
    if (!computesSame(gate, literal)) {
      for (int i = 1; i < coneSize; i++) {
        tables.setAnd(cone[i], fanins[2 * cone[i]], fanins[2 * cone[i] + 1]);
      }
    }
    levels.updateAbove(cone, coneSize);
    int outside = divisorCount - inputCount;
    System.arraycopy(divisors, inputCount, order, 0, outside);
    System.arraycopy(cone, 0, order, outside, coneSize);
    gateCount += addedGates;
    addedGates = 0;
    dropUnreadGates();
  }

  /** Copies the structure, for {@link Snapshot#toAig}. */
  void saveTo(Snapshot snapshot) {
    System.arraycopy(fanins, 0, snapshot.fanins, 0, fanins.length);
    System.arraycopy(order, 0, snapshot.order, 0, gateCount);
    System.arraycopy(outputs, 0, snapshot.outputs, 0, outputs.length);
    snapshot.gateCount = gateCount;
  }

  /** The circuit's structure at some moment. */
  static final class Snapshot {
    private final int inputCount;
    private final int[] fanins;
    private final int[] order;
    private final int[] outputs;
    private int gateCount;

    Snapshot(TableCircuit circuit) {
      inputCount = circuit.inputCount;
      fanins = circuit.fanins.clone();
      order = circuit.order.clone();
      outputs = circuit.outputs.clone();
      gateCount = circuit.gateCount;
    }

    int gateCount() {
      return gateCount;
    }

    Aig toAig() {
      var builder = new AigBuilder(inputCount, gateCount);
      int[] copy = new int[fanins.length / 2];
      System.arraycopy(builder.inputs(), 0, copy, 1, inputCount);
      for (int i = 0; i < gateCount; i++) {
        int gate = order[i];
        copy[gate] =
            builder.and(
                Literal.translate(fanins[2 * gate], copy),
                Literal.translate(fanins[2 * gate + 1], copy));
      }
      for (int output : outputs) {
        builder.addOutput(Literal.translate(output, copy));
      }
      return builder.build();
    }
  }

  private void splitOffCone(int place) {
    for (int i = 0; i < coneSize; i++) {
      tables.setInCone(cone[i], false);
    }
    System.arraycopy(order, 0, divisors, inputCount, place);
    divisorCount = inputCount + place;
    cone[0] = order[place];
    tables.flip(cone[0]);
    coneSize = 1;
    for (int i = place + 1; i < gateCount; i++) {
      int gate = order[i];

      // Written to both lists and kept in one: a branch here would be mispredicted half the time.
      int inCone = tables.extendCone(gate, fanins[2 * gate], fanins[2 * gate + 1]);
      cone[coneSize] = gate;
      divisors[divisorCount] = gate;
      coneSize += inCone;
      divisorCount += 1 - inCone;
    }
  }

  private void addObservedPatterns(int output) {

    for (int word = 0; word < words; word++) {
      care[word] |= tables.changes(outputs[output], word) & specification.care(output, word);
    }
  }

  private static void redirect(int[] literals, int index, int from, int to) {
    if (Literal.node(literals[index]) == from) {
      literals[index] = Literal.negateIf(to, Literal.isNegated(literals[index]));
    }
  }

  private boolean computesSame(int node, int literal) {
    for (int word = 0; word < words; word++) {
      if (tables.word(Literal.of(node), word) != tables.word(literal, word)) {
        return false;
      }
    }
    return true;
  }

  private void dropUnreadGates() {
    int dead = 0;
    int firstLive = gateCount;
    for (int i = gateCount - 1; i >= 0; i--) {
      int gate = order[i];
      if (references[gate] == 0) {
        references[Literal.node(fanins[2 * gate])]--;
        references[Literal.node(fanins[2 * gate + 1])]--;
        scratch[dead++] = gate;
      } else {
        order[--firstLive] = gate;
      }
    }
    gateCount -= dead;
    System.arraycopy(order, dead, order, 0, gateCount);
    System.arraycopy(scratch, 0, order, gateCount, dead);
  }
}
