package dev.gatesmith.approx;

/** Which signals a round may change. */
enum Scope {
  ALL,
  /**
   * Those whose negation is seen, and breaks no ceiling. A change to any other can be wrong by a
   * lot on inputs that no sample holds, which only a proof would show.
   */
  HARMLESS,
  /** Inputs and outputs, where the largest savings start. */
  PORTS,
  /** The logic above stays as it was, so even a multiplier's ceiling can be proved. */
  OUTPUTS
}
