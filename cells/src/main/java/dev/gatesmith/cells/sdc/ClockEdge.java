package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;

/** The rising or the falling edges of a clock. */
record ClockEdge(Clock clock, Edge edge) {
  /** Unrelated periods have no common multiple, so the search for the closest edges ends here. */
  private static final int MAX_CYCLES = 1000;

  /** Edges that are closer than this share of a period coincide. */
  private static final double TOLERANCE = 1e-6;

  /** Of the first such edge. */
  double time() {
    return clock.waveform.of(edge);
  }

  /** How long after a time the next of these edges comes. */
  private double waitAfter(double start) {
    double cycles = (start - time()) / clock.period;
    return (Math.floor(cycles + TOLERANCE) + 1 - cycles) * clock.period;
  }

  /** The setup relationship: the least time from one of those edges to the next of these. */
  double leastWaitAfter(ClockEdge launch) {
    double least = Double.POSITIVE_INFINITY;
    for (int cycle = 0; cycle < MAX_CYCLES; cycle++) {
      double elapsed = cycle * launch.clock.period;
      if (cycle > 0 && Math.abs(Math.IEEEremainder(elapsed / clock.period, 1)) < TOLERANCE) {
        break;
      }
      least = Math.min(least, waitAfter(launch.time() + elapsed));
    }
    return least;
  }
}
