package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import org.jspecify.annotations.Nullable;

/**
 * An input or output delay.
 *
 * @param reference null if the delay is relative to no clock
 * @param delay negative infinity for an edge that has none
 */
record ExternalDelay(
    @Nullable ClockEdge reference,
    RiseFall delay,
    boolean includesSourceLatency,
    boolean includesNetworkLatency) {
  static final RiseFall UNSET = RiseFall.both(Double.NEGATIVE_INFINITY);

  /** What a register, or a port without a delay, amounts to. */
  static ExternalDelay none(@Nullable ClockEdge reference) {
    return new ExternalDelay(reference, RiseFall.ZERO, false, false);
  }

  /** Where a clock's port feeds logic, each edge arrives after the source latency alone. */
  static ExternalDelay ofClockAsData(ClockEdge edge) {
    return ofClockAsData(edge, edge.edge());
  }

  /** The same behind the clock network, which may have inverted the edge. */
  static ExternalDelay ofClockAsData(ClockEdge edge, Edge arriving) {
    double never = Double.NEGATIVE_INFINITY;
    RiseFall delay = arriving == Edge.RISE ? new RiseFall(0, never) : new RiseFall(never, 0);
    return new ExternalDelay(edge, delay, false, true);
  }

  /** The part of the clock's latency that the delay does not include. */
  double latency(boolean isLaunch) {
    if (reference == null) {
      return 0;
    }
    Clock clock = reference.clock();
    Edge edge = reference.edge();
    RiseFall source = isLaunch ? clock.sourceLatency.late : clock.sourceLatency.early;
    RiseFall network = isLaunch ? clock.networkLatency.late : clock.networkLatency.early;
    return (includesSourceLatency ? 0 : source.of(edge))
        + (includesNetworkLatency ? 0 : network.of(edge));
  }
}
