package dev.gatesmith.circuit.netlist;

/**
 * The net on a supply or {@code inout} pin.
 *
 * @param name of a port's bit or a net; empty for a bare constant
 */
public record PassiveNet(String name, Kind kind) {
  /** Where the net comes from. */
  public enum Kind {
    PORT,
    UNDRIVEN,
    ZERO,
    ONE
  }
}
