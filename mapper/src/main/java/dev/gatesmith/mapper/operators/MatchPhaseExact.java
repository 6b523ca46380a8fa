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
   * The share, from 0 to 1, by which an exact-area round may exceed the delay target. All operators
   * then see later deadlines. The round's cover is kept only if it saves a greater share of area
   * than it adds of delay. This is not asked if the user set a target.
   *
   * @param roundsLeft 0 in the last round
   */
  default double relaxation(int roundsLeft) {
    return 0;
  }
}
