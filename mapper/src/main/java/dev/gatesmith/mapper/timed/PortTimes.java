package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.timing.PathGroup;
import dev.gatesmith.cells.timing.TimingConstraints;
import java.util.Arrays;
import java.util.List;

/**
 * The constraints as the optimizer sees them: one launch time for each input and one required time
 * for each output, from the {@linkplain TimingConstraints#mergedGroup merged} path groups.
 */
final class PortTimes {
  private static final int TABULATED_FANOUTS = 256;

  final TimingConstraints constraints;

  /** From the earliest launch to the latest required time; 0 if nothing is timed. */
  final double span;

  /** By twice the port's number plus the edge's index. */
  private final double[] launchTimes;

  private final double[] requiredTimes;
  private final double[] wireLoads = new double[TABULATED_FANOUTS];
  private final double[] wireResistances = new double[TABULATED_FANOUTS];

  PortTimes(TimingConstraints constraints) {
    this.constraints = constraints;
    launchTimes = new double[2 * constraints.drivers().size()];
    requiredTimes = new double[2 * constraints.endpoints().size()];
    PathGroup merged = constraints.mergedGroup();
    Arrays.setAll(launchTimes, i -> Math.max(Demand.NEVER, timeAt(merged.launchTimes(), i)));
    Arrays.setAll(requiredTimes, i -> Math.min(-Demand.NEVER, timeAt(merged.requiredTimes(), i)));
    span = merged.span();
    Arrays.setAll(wireLoads, constraints.wireLoad()::capacitance);
    Arrays.setAll(wireResistances, sinks -> constraints.wireLoad().delay(sinks, 1));
  }

  private static double timeAt(List<RiseFall> times, int index) {
    return times.get(index / 2).of(Edge.BOTH.get(index % 2));
  }

  double launchTime(int input, Edge edge) {
    return launchTimes[2 * input + edge.index()];
  }

  double requiredTime(int output, Edge edge) {
    return requiredTimes[2 * output + edge.index()];
  }

  double wireLoad(int sinks) {
    return sinks < wireLoads.length ? wireLoads[sinks] : constraints.wireLoad().capacitance(sinks);
  }

  /** The wire's delay for each femtofarad on its net. */
  double wireResistance(int sinks) {
    return sinks < wireLoads.length
        ? wireResistances[sinks]
        : constraints.wireLoad().delay(sinks, 1);
  }

  DesignRules designRules() {
    return constraints.rules();
  }
}
