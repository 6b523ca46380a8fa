package dev.gatesmith.cells.library;

/**
 * The limits on one net. A limit that is not set is infinite.
 *
 * @param maxLoad {@code max_capacitance}, in femtofarads
 * @param maxSlew {@code max_transition}, in picoseconds
 * @param maxFanout {@code max_fanout}, a sum of the sinks' fanout loads
 */
public record DesignRules(double maxLoad, double maxSlew, double maxFanout) {
  public static final DesignRules NONE =
      new DesignRules(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The tighter of each limit. */
  public DesignRules and(DesignRules other) {
    if (maxLoad <= other.maxLoad && maxSlew <= other.maxSlew && maxFanout <= other.maxFanout) {
      return this;
    }
    return new DesignRules(
        Math.min(maxLoad, other.maxLoad),
        Math.min(maxSlew, other.maxSlew),
        Math.min(maxFanout, other.maxFanout));
  }
}
