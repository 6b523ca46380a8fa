package dev.gatesmith.search.loop;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;

/**
 * Trades area against delay: of cells or LUTs with fixed delays, or the gates and levels of a
 * graph.
 *
 * @param allowedDelay any delay above this costs more than area can make up for; 0 asks for the
 *     least delay first
 * @param delayExponent the percent of area that a percent of delay is worth within that limit
 */
public record CostFunction(double allowedDelay, double delayExponent) {
  public static final CostFunction AREA = new CostFunction(Double.POSITIVE_INFINITY, 0);

  /** The least delay first, and then the least area. */
  public static final CostFunction DELAY = new CostFunction(0, 0);

  /** The delay exponent above the allowed delay. */
  private static final double STRICT = 1e4;

  /** Stands in for an area or a delay of 0, which has no logarithm. */
  private static final double TINY = 1e-9;

  /** As one number, on a logarithmic scale: 0.01 less is one percent of area. */
  public double of(double area, double delay) {
    double lateness = Math.max(0, logarithm(delay) - logarithm(allowedDelay));
    return logarithm(area) + delayExponent * logarithm(delay) + STRICT * lateness;
  }

  /** What is made least within the allowed delay. */
  public double product(double area, double delay) {
    return area * StrictMath.pow(delay, delayExponent);
  }

  /** By how far they pass the allowed delay, and then by their product. */
  public <T> Comparator<T> cheapestFirst(ToDoubleFunction<T> area, ToDoubleFunction<T> delay) {
    return Comparator.<T>comparingDouble(each -> Math.max(allowedDelay, delay.applyAsDouble(each)))
        .thenComparingDouble(each -> product(area.applyAsDouble(each), delay.applyAsDouble(each)));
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
