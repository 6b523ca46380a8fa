package dev.gatesmith.mapper.match;

/** The area and the delay that count as 1 inside the mapper, in the library's own units. */
public record Units(double area, double delay) {
  /** Whole multiples of a power of two add up without rounding. */
  private static final double STEPS = 1 << 20;

  double scaledArea(double libraryArea) {
    return Math.rint(libraryArea / area * STEPS) / STEPS;
  }

  public double scaledTime(double libraryTime) {
    return onGrid(libraryTime / delay);
  }

  /** Rounds down, so that a path that meets a time in the library's units still meets it. */
  public static double onGrid(double time) {
    return Math.floor(time * STEPS) / STEPS;
  }
}
