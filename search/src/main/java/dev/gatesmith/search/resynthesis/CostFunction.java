package dev.gatesmith.search.resynthesis;

/**
 * Ranks netlists with fixed delays, on a logarithmic scale: 0.01 less is one percent of area.
 *
 * @param allowedDelay any delay above this costs more than area can make up for; 0 asks for the
 *     least delay first
 * @param delayExponent the percent of area that a percent of delay is worth within that limit
 */
public record CostFunction(double allowedDelay, double delayExponent) {
  public static final CostFunction AREA = new CostFunction(Double.POSITIVE_INFINITY, 0);

  /** The delay exponent above the allowed delay. */
  private static final double STRICT = 1e4;

  /** Stands in for an area or a delay of 0, which has no logarithm. */
  private static final double TINY = 1e-9;

  public double of(double area, double delay) {
    double lateness = Math.max(0, logarithm(delay) - logarithm(allowedDelay));
    return logarithm(area) + delayExponent * logarithm(delay) + STRICT * lateness;
  }

  /** The delay up to which a netlist that now has the given one may save area at no cost. */
  public double freeDelay(double delay) {
    return delayExponent > 0 ? delay : Math.max(allowedDelay, delay);
  }

  public boolean countsDelay() {
    return delayExponent > 0 || Double.isFinite(allowedDelay);
  }

  private static double logarithm(double value) {
    return StrictMath.log(Math.max(TINY, value));
  }
}
