package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import java.util.HashSet;
import java.util.Set;

/** An ideal clock, as the commands read so far describe it. */
final class Clock {
  /** A figure that is late where the clock launches a path and early where it captures one. */
  static final class EarlyLate {
    RiseFall early = RiseFall.ZERO;
    RiseFall late = RiseFall.ZERO;
  }

  final String name;
  final int index;

  /** The input ports on which it is defined; none for a virtual clock. */
  final Set<Integer> ports = new HashSet<>();

  final EarlyLate sourceLatency = new EarlyLate();
  final EarlyLate networkLatency = new EarlyLate();
  final EarlyLate slew = new EarlyLate();
  double period;
  RiseFall waveform = RiseFall.ZERO;
  double uncertainty;

  Clock(String name, int index) {
    this.name = name;
    this.index = index;
  }

  ClockEdge edge(Edge edge) {
    return new ClockEdge(this, edge);
  }
}
