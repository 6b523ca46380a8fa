package dev.gatesmith.verify.sequential;

/** What found a trace, or proved that there is none. */
public enum Method {
  /** The width of the word, or the worst case in one cycle, allows no more. */
  RANGE,
  /** Breadth-first search over the reachable states. */
  EXPLICIT,
  /** Random simulation, which proves nothing. */
  SIMULATION,
  /** Bounded model checking. */
  BMC,
  /** k-induction. */
  INDUCTION,
  /** Property-directed reachability, with its invariant checked. */
  PDR
}
