package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/** Numbers the distinct states in the order in which they are added: a hash set of bit vectors. */
final class StateTable {
  private final int words;
  private long[] states;

  /** Open addressing. A slot holds a state's number plus 1, or 0 if it is free. */
  private int[] slots = new int[1 << 10];

  private int size;

  /** For states of that many 64-bit words. */
  StateTable(int words) {
    this.words = words;
    states = new long[words];
  }

  int size() {
    return size;
  }

  long word(int state, int word) {
    return states[state * words + word];
  }

  /** Returns the state's number, which is the size before the call if the state is new. */
  int add(long[] state) {
    int slot = slotOf(state, 0);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size * words == states.length) {
      states = Arrays.copyOf(states, 2 * states.length);
    }
    System.arraycopy(state, 0, states, size * words, words);
    slots[slot] = ++size;
    if (2 * size > slots.length) {
      slots = new int[2 * slots.length];
      for (int number = 0; number < size; number++) {
        slots[slotOf(states, number * words)] = number + 1;
      }
    }
    return size - 1;
  }

  /** The slot that holds a state, or the free one where it belongs. */
  private int slotOf(long[] source, int offset) {
    long hash = 0;
    for (int word = 0; word < words; word++) {
      hash = TruthTables.mix(hash, source[offset + word]);
    }
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] != 0 && !isStoredAt((slots[slot] - 1) * words, source, offset)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean isStoredAt(int stored, long[] source, int offset) {
    for (int word = 0; word < words; word++) {
      if (states[stored + word] != source[offset + word]) {
        return false;
      }
    }
    return true;
  }
}
