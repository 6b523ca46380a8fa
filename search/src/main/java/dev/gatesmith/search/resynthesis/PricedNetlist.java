package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.netlist.GateNetlist;

/**
 * A netlist with what a {@link CostModel} measured.
 *
 * @param cost on a logarithmic scale, on which 0.01 less is one percent of area
 */
public record PricedNetlist(GateNetlist netlist, double area, double delay, double cost) {
  /** Covers the rounding of sums in another order. */
  private static final double TOLERANCE = 1e-9;

  boolean isNoWorseThan(PricedNetlist other) {
    return cost <= other.cost + TOLERANCE;
  }
}
