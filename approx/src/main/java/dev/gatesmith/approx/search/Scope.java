package dev.gatesmith.approx.search;

/** Which signals a round may change. */
enum Scope {
  ALL,
  /**
   * Those whose negation changes an output on the sample, and breaks no worst-case bound there. A
   * change to any other can cause a large error on inputs that no sample holds.
   */
  HARMLESS,
  /** Inputs and outputs, where the largest savings start. */
  PORTS,
  /**
   * Outputs only. The remaining logic is unchanged, so SAT can prove even a multiplier's worst-case
   * bound.
   */
  OUTPUTS
}
