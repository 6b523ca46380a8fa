package dev.gatesmith.circuit.aig;

import java.util.Arrays;

/** Builds an {@link Aig} gate by gate, with constant propagation and structural hashing. */
public final class AigBuilder implements AndGates {

  private final int inputCount;
  private int[] fanins;
  private int nodeCount;
  private int[] outputs = new int[4];
  private int outputCount;

  /** Open addressing over gate numbers; 0 marks a free slot. At most half full. */
  private int[] table;

  public AigBuilder(int inputCount) {
    this(inputCount, 32);
  }

  /** Reserves room for {@code expectedGates}; more may be added. */
  public AigBuilder(int inputCount, int expectedGates) {
    this.inputCount = inputCount;
    nodeCount = inputCount + 1;
    fanins = new int[2 * (nodeCount + expectedGates)];
    table = new int[4 * Integer.highestOneBit(Math.max(expectedGates, 4))];
  }

  public int inputCount() {
    return inputCount;
  }

  /** The constant, the inputs and every gate made so far, used or not. */
  public int nodeCount() {
    return nodeCount;
  }

  /** The literal of an input, counted from 0. */
  public int input(int index) {
    return Literal.of(index + 1);
  }

  /** The literals of all inputs, in order. */
  public int[] inputs() {
    int[] inputs = new int[inputCount];
    Arrays.setAll(inputs, this::input);
    return inputs;
  }

  public int fanin0(int gate) {
    return fanins[2 * gate];
  }

  public int fanin1(int gate) {
    return fanins[2 * gate + 1];
  }

  @Override
  public int and(int a, int b) {
    int found = find(a, b);
    return found != Literal.NONE ? found : addGate(Math.min(a, b), Math.max(a, b));
  }

  /** The AND of two literals if it needs no new gate, else {@link Literal#NONE}. */
  public int find(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (Literal.isTrivialAnd(low, high)) {
      return Literal.trivialAnd(low, high);
    }
    int gate = table[slot(low, high)];
    return gate == 0 ? Literal.NONE : Literal.of(gate);
  }

  public void addOutput(int literal) {
    if (outputCount == outputs.length) {
      outputs = Arrays.copyOf(outputs, 2 * outputCount);
    }
    outputs[outputCount++] = literal;
  }

  public void addOutputs(int... literals) {
    for (int literal : literals) {
      addOutput(literal);
    }
  }

  /** The graph so far, without the gates that reach no output. The others keep their order. */
  public Aig build() {
    boolean[] used = usedNodes();
    int[] renumbered = new int[nodeCount];
    int kept = 0;
    for (int node = 0; node < nodeCount; node++) {
      if (node <= inputCount || used[node]) {
        renumbered[node] = Literal.of(kept++);
      }
    }
    int[] keptFanins = new int[2 * kept];
    for (int gate = inputCount + 1; gate < nodeCount; gate++) {
      if (used[gate]) {
        int at = 2 * Literal.node(renumbered[gate]);
        keptFanins[at] = Literal.translate(fanin0(gate), renumbered);
        keptFanins[at + 1] = Literal.translate(fanin1(gate), renumbered);
      }
    }
    int[] keptOutputs = new int[outputCount];
    for (int i = 0; i < outputCount; i++) {
      keptOutputs[i] = Literal.translate(outputs[i], renumbered);
    }
    return new Aig(inputCount, keptFanins, keptOutputs);
  }

  private boolean[] usedNodes() {
    boolean[] used = new boolean[nodeCount];
    for (int i = 0; i < outputCount; i++) {
      used[Literal.node(outputs[i])] = true;
    }
    for (int gate = nodeCount - 1; gate > inputCount; gate--) {
      if (used[gate]) {
        used[Literal.node(fanin0(gate))] = true;
        used[Literal.node(fanin1(gate))] = true;
      }
    }
    return used;
  }

  private int addGate(int low, int high) {
    if (2 * nodeCount == fanins.length) {
      fanins = Arrays.copyOf(fanins, 2 * fanins.length);
    }
    if (2 * (nodeCount - inputCount) > table.length) {
      table = new int[2 * table.length];
      for (int gate = inputCount + 1; gate < nodeCount; gate++) {
        table[slot(fanin0(gate), fanin1(gate))] = gate;
      }
    }
    int gate = nodeCount++;
    fanins[2 * gate] = low;
    fanins[2 * gate + 1] = high;
    table[slot(low, high)] = gate;
    return Literal.of(gate);
  }

  /** Where the table holds this gate, or the free slot where it belongs. */
  private int slot(int low, int high) {
    int mask = table.length - 1;
    int slot = Hashing.place(low, high, table.length);
    while (table[slot] != 0 && (fanin0(table[slot]) != low || fanin1(table[slot]) != high)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
