package dev.gatesmith.cells.library;

/** A time or a capacitance that may differ between a rising and a falling signal. */
public record RiseFall(double rise, double fall) {
  public static final RiseFall ZERO = both(0);

  public static RiseFall both(double value) {
    return new RiseFall(value, value);
  }

  public double of(Edge edge) {
    return edge == Edge.RISE ? rise : fall;
  }
}
