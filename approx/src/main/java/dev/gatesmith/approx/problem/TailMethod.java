package dev.gatesmith.approx.problem;

/**
 * How a run accounts for the tail of the error distribution: errors that are huge, and too rare for
 * an ordinary sample. A carry that wraps a word on one input in a million is one.
 */
public enum TailMethod {
  /** The means are exact, or even the word's whole range barely widens the betting bound. */
  NOT_NEEDED,
  /** Every round is proved to keep a worst-case bound, and an undecided proof rejects the round. */
  PROOF,
  /**
   * The last candidate gets a sample large enough for a betting bound over the word's whole range.
   */
  FULL_RANGE,
  /** The last candidate is simulated on every input. */
  ENUMERATION,
  /** It is ignored where no proof excludes it, and the result is only an estimate. */
  T_TEST
}
