package dev.gatesmith.circuit.cut;

/** Decides which cuts a node keeps. Lower ranks come first; among equal ranks, the earlier cut. */
@FunctionalInterface
public interface CutRanking {
  CutRanking FEWEST_LEAVES = (leaves, from, size) -> size;

  /** Ranks the cut whose leaves are the {@code size} nodes that start at {@code leaves[from]}. */
  long rank(int[] leaves, int from, int size);

  /**
   * What a cut's function adds to its rank; never negative. It is separate from {@link #rank} so
   * that most cuts are dropped before their function is computed.
   */
  default long penalty(long function, int size) {
    return 0;
  }
}
