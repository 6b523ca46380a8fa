package dev.gatesmith.search.optimize;

/** What a run minimizes first. */
public enum Objective {
  /** The gates, and then the depth where that costs no gate. */
  SIZE,

  /** The depth, and then the gates at that depth. */
  DEPTH
}
