package dev.gatesmith.mapper.match;

import dev.gatesmith.circuit.aig.Hashing;

/** Open addressing from {@code long} keys to non-negative values, without boxing. */
final class LongIntMap {
  static final int ABSENT = -1;

  private long[] keys = new long[256];

  /** One more than the value; 0 marks a free place. */
  private int[] values = new int[256];

  private int size;

  int get(long key) {
    return values[place(key)] - 1;
  }

  /** The key must be absent. */
  void put(long key, int value) {
    if (2 * ++size > keys.length) {
      long[] oldKeys = keys;
      int[] oldValues = values;
      keys = new long[2 * oldKeys.length];
      values = new int[keys.length];
      for (int i = 0; i < oldKeys.length; i++) {
        if (oldValues[i] != 0) {
          store(oldKeys[i], oldValues[i]);
        }
      }
    }
    store(key, value + 1);
  }

  private void store(long key, int value) {
    int place = place(key);
    keys[place] = key;
    values[place] = value;
  }

  private int place(long key) {
    int mask = keys.length - 1;
    int place = Hashing.place(key ^ (key >>> 29), mask + 1);
    while (values[place] != 0 && keys[place] != key) {
      place = (place + 1) & mask;
    }
    return place;
  }
}
