package dev.gatesmith.cells.library;

/**
 * How long one edge of a data pin must be stable before or after a clock edge.
 *
 * @param margin in picoseconds, over the clock's slew and the data's slew; it may be negative
 */
public record TimingCheck(
    String pin, String clockPin, Kind kind, Edge clockEdge, Edge dataEdge, LookupTable margin) {

  /** Recovery and removal are the setup and hold checks of an asynchronous set or reset. */
  public enum Kind {
    SETUP,
    HOLD,
    RECOVERY,
    REMOVAL
  }
}
