package dev.gatesmith.circuit.netlist;

/**
 * Another name by which a file knows a latch: that of its instance, or of a net that carries its
 * value or the complement.
 */
public record LatchAlias(int latch, String name, Kind kind) {
  /** What bears the name. */
  public enum Kind {
    INSTANCE,
    NET,
    INVERTED_NET
  }
}
