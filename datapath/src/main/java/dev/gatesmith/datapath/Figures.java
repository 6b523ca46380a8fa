package dev.gatesmith.datapath;

/** The area and delay of a form, in the units of whatever gave them. */
public record Figures(double area, double delay) {
  /** Area times delay to a power. */
  double cost(double delayExponent) {
    return area * StrictMath.pow(delay, delayExponent);
  }

  boolean isNoWorseThan(Figures other) {
    return area <= other.area && delay <= other.delay;
  }
}
