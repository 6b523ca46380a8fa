package dev.gatesmith.circuit.xag;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Hashing;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds a {@link Xag} gate by gate, with constant propagation and structural hashing. */
public final class XagBuilder implements AndGates {
  private final int inputCount;
  private int[] fanins;
  private int nodeCount;

  /** Open addressing over gate numbers; 0 marks a free slot. At most half full. */
  private int[] table = new int[64];

  public XagBuilder(int inputCount) {
    this.inputCount = inputCount;
    nodeCount = inputCount + 1;
    fanins = new int[2 * nodeCount];
  }

  /** The literals of all inputs, in order. */
  public int[] inputs() {
    return IntStream.rangeClosed(1, inputCount).map(Literal::of).toArray();
  }

  /** Three ANDs that spell an XOR become one. */
  @Override
  public int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (Literal.isTrivialAnd(low, high)) {
      return Literal.trivialAnd(low, high);
    }
    int left = 2 * Literal.node(a);
    int right = 2 * Literal.node(b);
    boolean spellsXor =
        Literal.isNegated(a & b)
            && fanins[left] < fanins[left + 1]
            && fanins[left] == Literal.not(fanins[right])
            && fanins[left + 1] == Literal.not(fanins[right + 1]);
    return spellsXor ? xor(fanins[left], fanins[left + 1]) : gate(low, high);
  }

  @Override
  public int xor(int a, int b) {
    int low = Literal.of(Literal.node(Math.min(a, b)));
    int high = Literal.of(Literal.node(Math.max(a, b)));
    int plain = low == high ? Literal.FALSE : low == Literal.FALSE ? high : gate(high, low);
    return Literal.negateIf(plain, Literal.isNegated(a ^ b));
  }

  /** The graph with these outputs, without the gates that reach none of them. */
  public Xag build(int... outputs) {
    var used = new boolean[nodeCount];
    Arrays.stream(outputs).forEach(output -> used[Literal.node(output)] = true);
    for (int gate = nodeCount - 1; gate > inputCount; gate--) {
      used[Literal.node(fanins[2 * gate])] |= used[gate];
      used[Literal.node(fanins[2 * gate + 1])] |= used[gate];
    }
    int[] copy = new int[nodeCount];
    int[] kept = new int[2 * nodeCount];
    int count = 0;
    for (int node = 0; node < nodeCount; node++) {
      if (node <= inputCount || used[node]) {
        kept[2 * count] = Literal.translate(fanins[2 * node], copy);
        kept[2 * count + 1] = Literal.translate(fanins[2 * node + 1], copy);
        copy[node] = Literal.of(count++);
      }
    }
    int[] keptOutputs = Arrays.stream(outputs).map(each -> Literal.translate(each, copy)).toArray();
    return new Xag(inputCount, Arrays.copyOf(kept, 2 * count), keptOutputs);
  }

  private int gate(int first, int second) {
    int slot = slot(first, second);
    if (table[slot] != 0) {
      return Literal.of(table[slot]);
    }
    if (2 * nodeCount == fanins.length) {
      fanins = Arrays.copyOf(fanins, 2 * fanins.length);
    }
    fanins[2 * nodeCount] = first;
    fanins[2 * nodeCount + 1] = second;
    table[slot] = nodeCount++;
    if (2 * (nodeCount - inputCount) > table.length) {
      table = new int[2 * table.length];
      for (int gate = inputCount + 1; gate < nodeCount; gate++) {
        table[slot(fanins[2 * gate], fanins[2 * gate + 1])] = gate;
      }
    }
    return Literal.of(nodeCount - 1);
  }

  private int slot(int first, int second) {
    int slot = Hashing.place(first, second, table.length);
    while (table[slot] != 0
        && (fanins[2 * table[slot]] != first || fanins[2 * table[slot] + 1] != second)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
