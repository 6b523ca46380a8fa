package dev.gatesmith.circuit.text;

import java.util.Arrays;

/** Interns the names in a text: each distinct one gets an id from 0 up, and no string is made. */
public final class NameTable {
  // An entry's fields.
  private static final int START = 0;
  private static final int END = 1;
  private static final int HASH = 2;
  private static final int NEXT = 3;
  private static final int FIELDS = 4;

  private final byte[] bytes;
  private int[] entries = new int[16 * FIELDS];
  private int size;

  /**
   * For each hash bucket, the id of its first name plus one, or 0. Names such as n1, n2 hash to
   * nearby buckets, which is good for the cache.
   */
  private int[] buckets = new int[16];

  public NameTable(byte[] bytes) {
    this.bytes = bytes;
  }

  public int size() {
    return size;
  }

  public String name(int id) {
    return Encodings.decode(bytes, entries[FIELDS * id + START], entries[FIELDS * id + END]);
  }

  /** The number of the name at a range of this table's text; a new name gets the next one. */
  public int intern(int from, int to) {
    int hash = hash(bytes, from, to);
    int id = find(bytes, from, to, hash);
    return id >= 0 ? id : add(from, to, hash);
  }

  /** The number of the name at a range of any text, or -1. */
  public int find(byte[] text, int from, int to) {
    return find(text, from, to, hash(text, from, to));
  }

  private int find(byte[] text, int from, int to, int hash) {
    int id = buckets[hash & (buckets.length - 1)] - 1;
    while (id >= 0 && !(entries[FIELDS * id + HASH] == hash && matches(id, text, from, to))) {
      id = entries[FIELDS * id + NEXT] - 1;
    }
    return id;
  }

  private boolean matches(int id, byte[] text, int from, int to) {
    int at = entries[FIELDS * id + START];
    if (entries[FIELDS * id + END] - at != to - from) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if (bytes[at++] != text[i]) {
        return false;
      }
    }
    return true;
  }

  private int add(int from, int to, int hash) {
    if (size == buckets.length) {
      entries = Arrays.copyOf(entries, 2 * entries.length);
      buckets = new int[2 * size];
      for (int id = 0; id < size; id++) {
        link(id);
      }
    }
    entries[FIELDS * size + START] = from;
    entries[FIELDS * size + END] = to;
    entries[FIELDS * size + HASH] = hash;
    link(size);
    return size++;
  }

  private void link(int id) {
    int bucket = entries[FIELDS * id + HASH] & (buckets.length - 1);
    entries[FIELDS * id + NEXT] = buckets[bucket];
    buckets[bucket] = id + 1;
  }

  private static int hash(byte[] text, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 83 * hash + text[i];
    }
    return hash;
  }
}
