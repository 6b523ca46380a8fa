package dev.gatesmith.circuit.aig;

/** Multiplicative hashing, for the tables that hot code keeps in flat arrays. */
public final class Hashing {
  /** Two to the 64th over the golden ratio. The high bits of a product with it spread evenly. */
  public static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Hashing() {}

  /** A key's slot in a table whose size is a power of two, and at least 2. */
  public static int place(long key, int size) {
    return (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(size - 1));
  }

  /** The slot of a gate, by its fanin literals. */
  public static int place(int low, int high, int size) {
    return place(((long) low << 32) | high, size);
  }
}
