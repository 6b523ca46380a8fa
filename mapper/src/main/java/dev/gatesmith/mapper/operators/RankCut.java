package dev.gatesmith.mapper.operators;

/**
 * Ranks a node's cuts, once, before the rounds. The node keeps the few with the least sum of the
 * two costs. Only those are offered to the other operators and to the sizer, and only those are
 * merged into the cuts of the node's fanouts.
 *
 * <p>A cut that no cell fits comes after all others. The node's two fanins are always kept, and up
 * to three cuts for cells of more than six inputs are chosen apart.
 */
public interface RankCut {
  int MAX_EXTRA_CUTS = 10;

  /** The cost of a cut before its function is known. Most cuts are dropped on this alone. */
  double costOfLeaves(Cut cut);

  /** What the cells that fit the cut's function add to its cost. Less than 0 counts as 0. */
  double costOfCell(MatchedCut cut);

  /**
   * How many more cuts a node keeps than usual, at most {@link #MAX_EXTRA_CUTS}. A negative number
   * keeps fewer, but never fewer than two.
   */
  default int extraCuts() {
    return 0;
  }
}
