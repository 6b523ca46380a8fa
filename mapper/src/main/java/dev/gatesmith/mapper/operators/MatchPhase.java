package dev.gatesmith.mapper.operators;

/** Picks the cell for one phase of a node, in the delay round and the area-flow rounds. */
public interface MatchPhase {
  int MAX_EXTRA_ROUNDS = 6;

  /** Returns a number from 0 to {@code candidates.count() - 1}. */
  int choose(Candidates candidates);

  /** How many more area-flow rounds to run than usual, at most {@link #MAX_EXTRA_ROUNDS}. */
  default int extraRounds() {
    return 0;
  }
}
