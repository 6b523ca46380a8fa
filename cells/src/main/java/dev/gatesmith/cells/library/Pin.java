package dev.gatesmith.cells.library;

/**
 * A cell's signal pin.
 *
 * @param capacitance in femtofarads: the one figure that a data sheet gives
 * @param edgeCapacitance what the pin's driver sees on each edge, in femtofarads
 * @param fanoutLoad what the pin counts as under its driver's {@code max_fanout}
 * @param rules the limits on the net at this pin
 */
public record Pin(
    String name,
    Direction direction,
    double capacitance,
    RiseFall edgeCapacitance,
    double fanoutLoad,
    DesignRules rules) {

  /** Liberty's {@code direction}. */
  public enum Direction {
    INPUT,
    OUTPUT,
    INOUT,
    INTERNAL
  }
}
