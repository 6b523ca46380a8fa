package dev.gatesmith.mapper.operators;

/** Candidates in an exact-area round, where the node's current match has been dereferenced. */
public interface ExactCandidates extends Candidates {
  /**
   * The exact area of a candidate: its cell, and every cell in its fanin cone that the cover would
   * have to add. Counting stops once it passes {@code limit}, so pass the least area found so far.
   */
  double exactArea(int candidate, double limit);
}
