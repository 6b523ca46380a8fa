package dev.gatesmith.api;

/** The result of resynthesizing one small circuit with the model and its tree search. */
public interface GenerateResult {
  /** The smaller of the search's best circuit and the source with equal nodes merged. */
  Circuit circuit();

  /** That the circuit equals its source or, if it has errors, that they are within the bound. */
  Check check();

  /** The share of the input patterns at which any output is wrong, counted on them all. */
  default double errorRate() {
    return 0;
  }

  /** The gates of the source with equal nodes merged. */
  int mergedGateCount();

  /** Whether the search found nothing smaller than that. */
  boolean inputWon();
}
