package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.timing.PathGroup;
import dev.gatesmith.cells.timing.TimingConstraints;
import java.util.Arrays;

/**
 * The constraints as the optimizer sees them: one launch time for each input and one required time
 * for each output. Of several path groups it takes the latest launch and the earliest requirement,
 * so a path that is false only between two particular ports is still optimized.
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
    Arrays.fill(launchTimes, Demand.NEVER);
    Arrays.fill(requiredTimes, -Demand.NEVER);
    for (PathGroup group : constraints.groups()) {
      for (int i = 0; i < launchTimes.length; i++) {
        double time = group.launchTimes().get(i / 2).of(Edge.BOTH.get(i % 2));
        launchTimes[i] = Math.max(launchTimes[i], time);
      }
      for (int i = 0; i < requiredTimes.length; i++) {
        double time = group.requiredTimes().get(i / 2).of(Edge.BOTH.get(i % 2));
        requiredTimes[i] = Math.min(requiredTimes[i], time);
      }
    }
    span =
        Arrays.stream(requiredTimes).filter(time -> time < -Demand.NEVER).max().orElse(0)
            - Arrays.stream(launchTimes).filter(time -> time > Demand.NEVER).min().orElse(0);
    Arrays.setAll(wireLoads, constraints.wireLoad()::capacitance);
    Arrays.setAll(wireResistances, sinks -> constraints.wireLoad().delay(sinks, 1));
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
