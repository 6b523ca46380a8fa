package dev.gatesmith.mapper.operators;

/** Picks the cell for one phase of a node, in the exact-area rounds. */
public interface MatchPhaseExact {
  int MAX_EXTRA_ROUNDS = 18;

  /** Returns a number from 0 to {@code candidates.count() - 1}. */
  int choose(ExactCandidates candidates);

  /** How many more exact-area rounds to run than usual, at most {@link #MAX_EXTRA_ROUNDS}. */
  default int extraRounds() {
    return 0;
  }

  /**
   * The fraction, from 0 to 1, by which an exact-area round may exceed the delay target. All
   * operators then see later required times. The round's cover is kept only if its relative area
   * saving outweighs its relative delay increase. Not called if the user set a delay target.
   *
   * @param roundsLeft 0 in the last round
   */
  default double relaxation(int roundsLeft) {
    return 0;
  }
}
