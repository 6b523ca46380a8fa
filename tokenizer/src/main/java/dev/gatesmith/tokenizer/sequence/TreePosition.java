package dev.gatesmith.tokenizer.sequence;

/**
 * A slot's path from the outputs, packed in a {@code long}: a leading one, then one bit for each
 * choice of fanin, the latest lowest. The outputs are the leaves of a virtual binary tree.
 */
public final class TreePosition {
  public static final int MAX_DEPTH = 61;

  private static final long FULL = 1L << MAX_DEPTH;

  private TreePosition() {}

  static long ofOutput(int output, int outputCount) {
    return Long.highestOneBit(2L * outputCount - 1) | output;
  }

  /** The position of a gate's first or second fanin. The oldest turn falls off a full stack. */
  static long child(long position, boolean second) {
    long pushed = (position << 1) | (second ? 1 : 0);
    return position < FULL ? pushed : (pushed & (FULL - 1)) | FULL;
  }

  /** Writes the stack of one-hot pairs, latest turn first, over {@code 2 * depth} zeros. */
  public static void encode(long position, int depth, float[] vector, int offset) {
    long rest = position;
    for (int turn = 0; turn < depth && rest > 1; turn++) {
      vector[offset + 2 * turn + (int) (rest & 1)] = 1;
      rest >>= 1;
    }
  }
}
