package dev.gatesmith.agents.mapping.evaluate;

/** The seconds that a program may spend mapping. Compiling and proving do not count. */
public record TimeLimit(double eachCircuit, double allCircuits) {
  public static TimeLimit onEach(double seconds) {
    return new TimeLimit(seconds, Double.POSITIVE_INFINITY);
  }

  public static TimeLimit onAll(double seconds) {
    return new TimeLimit(Double.POSITIVE_INFINITY, seconds);
  }

  /** The limit for the next circuit, when the earlier ones have taken {@code used}. */
  double next(double used) {
    return Math.min(eachCircuit, Math.max(0, allCircuits - used));
  }
}
