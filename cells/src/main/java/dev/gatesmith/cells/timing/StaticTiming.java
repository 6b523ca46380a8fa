package dev.gatesmith.cells.timing;

import static dev.gatesmith.cells.timing.DelayCalculation.slot;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The latest arrivals and the setup slacks of a netlist, from every arc of the library. This is the
 * timer whose figures are reported; it shares no propagation code with the sizer's. Immutable.
 *
 * <pre>{@code
 * TimingConstraints constraints =
 *     PortConditions.typical(library).constraints(netlist.inputCount(), netlist.outputs().size());
 * double picoseconds = StaticTiming.of(netlist, library, constraints).delay();
 * }</pre>
 */
public final class StaticTiming {
  /**
   * A net on a path.
   *
   * @param pin the {@linkplain GateNetlist.Instance#pinName pin} by which the path enters the net's
   *     gate, or -1 where it starts
   * @param fanout the net's sinks
   */
  public record Stage(
      int signal, int pin, Edge edge, double arrival, double load, double slew, int fanout) {}

  private final GateNetlist netlist;
  private final TimingConstraints constraints;
  private final DelayCalculation delays;
  private final double[] slacks;
  private int worstOutput = -1;
  private List<Stage> criticalPath = List.of();

  private StaticTiming(GateNetlist netlist, CellLibrary library, TimingConstraints constraints) {
    this.netlist = netlist;
    this.constraints = constraints;
    delays = new DelayCalculation(netlist, library, constraints);
    slacks = new double[netlist.outputs().size()];
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    for (PathGroup group : constraints.groups()) {
      check(group, arrivals(group));
    }
  }

  /** The library {@linkplain CellLibrary#timesUnderLoad times under load}. */
  public static StaticTiming of(
      GateNetlist netlist, CellLibrary library, TimingConstraints constraints) {
    return new StaticTiming(netlist, library, constraints);
  }

  public GateNetlist netlist() {
    return netlist;
  }

  public TimingConstraints constraints() {
    return constraints;
  }

  /** When the path with the least slack arrives; 0 if no path is timed. */
  public double delay() {
    return criticalPath.isEmpty() ? 0 : criticalPath.get(criticalPath.size() - 1).arrival();
  }

  /** Infinite at an output that no timed path reaches. */
  public double slack(int output) {
    return slacks[output];
  }

  /** Infinite if no path is timed. */
  public double worstSlack() {
    return worstOutput < 0 ? Double.POSITIVE_INFINITY : slacks[worstOutput];
  }

  /** The first of the outputs with the least slack, or -1 if no path is timed. */
  public int worstOutput() {
    return worstOutput;
  }

  /** From an input to the {@link #worstOutput}. */
  public List<Stage> criticalPath() {
    return criticalPath;
  }

  public double slew(int signal, Edge edge) {
    return delays.slew(signal, edge);
  }

  public List<Violation> violations() {
    return delays.violations();
  }

  /** For each signal, the least slack of any path through it. Each call works them out anew. */
  public double[] signalSlacks() {
    double[] least = new double[netlist.inputCount() + netlist.gates().size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (PathGroup group : constraints.groups()) {
      double[] arrivals = arrivals(group);
      double[] required = requiredTimes(group);
      for (int signal = 0; signal < least.length; signal++) {
        for (Edge edge : Edge.BOTH) {
          int slot = slot(signal, edge);
          least[signal] = Math.min(least[signal], required[slot] - arrivals[slot]);
        }
      }
    }
    return least;
  }

  private double[] requiredTimes(PathGroup group) {
    int signals = netlist.inputCount() + netlist.gates().size();
    double[] required = new double[2 * signals];
    Arrays.fill(required, Double.POSITIVE_INFINITY);
    for (int output = 0; output < slacks.length; output++) {
      for (Edge edge : Edge.BOTH) {
        int slot = slot(netlist.outputs().get(output), edge);
        required[slot] = Math.min(required[slot], requiredTime(group, output, edge));
      }
    }
    for (int signal = signals - 1; signal >= netlist.inputCount(); signal--) {
      for (OutputArcs.Arc arc : delays.arcs(signal)) {
        int from = slot(delays.source(signal, arc), arc.inputEdge());
        double time = required[slot(signal, arc.outputEdge())] - delays.delay(signal, arc);
        required[from] = Math.min(required[from], time);
      }
    }
    return required;
  }

  private double requiredTime(PathGroup group, int output, Edge edge) {
    double slew = delays.slew(netlist.outputs().get(output), edge);
    return group.requiredTimes().get(output).of(edge)
        - constraints.endpoints().get(output).setupTime(edge, slew);
  }

  private double[] arrivals(PathGroup group) {
    int signals = netlist.inputCount() + netlist.gates().size();
    double[] arrivals = new double[2 * signals];
    Arrays.fill(arrivals, Double.NEGATIVE_INFINITY);
    for (int input = 0; input < netlist.inputCount(); input++) {
      for (Edge edge : Edge.BOTH) {
        arrivals[slot(input, edge)] =
            group.launchTimes().get(input).of(edge) + delays.inputDelay(input, edge);
      }
    }
    for (int signal = netlist.inputCount(); signal < signals; signal++) {
      for (OutputArcs.Arc arc : delays.arcs(signal)) {
        int slot = slot(signal, arc.outputEdge());
        arrivals[slot] = Math.max(arrivals[slot], arrivalThrough(signal, arc, arrivals));
      }
    }
    return arrivals;
  }

  private double arrivalThrough(int signal, OutputArcs.Arc arc, double[] arrivals) {
    return arrivals[slot(delays.source(signal, arc), arc.inputEdge())] + delays.delay(signal, arc);
  }

  private void check(PathGroup group, double[] arrivals) {
    double worst = worstSlack();
    Edge worstEdge = null;
    for (int output = 0; output < slacks.length; output++) {
      int signal = netlist.outputs().get(output);
      for (Edge edge : Edge.BOTH) {
        double slack = requiredTime(group, output, edge) - arrivals[slot(signal, edge)];
        slacks[output] = Math.min(slacks[output], slack);
        if (slack < worst) {
          worst = slack;
          worstOutput = output;
          worstEdge = edge;
        }
      }
    }
    if (worstEdge != null) {
      criticalPath = traceBack(netlist.outputs().get(worstOutput), worstEdge, arrivals);
    }
  }

  private List<Stage> traceBack(int end, Edge endEdge, double[] arrivals) {
    var path = new ArrayList<Stage>();
    int signal = end;
    Edge edge = endEdge;
    while (signal >= netlist.inputCount()) {
      OutputArcs.Arc arc = latestArc(signal, edge, arrivals);
      path.add(stage(signal, arc.pin(), edge, arrivals));
      signal = delays.source(signal, arc);
      edge = arc.inputEdge();
    }
    path.add(stage(signal, -1, edge, arrivals));
    Collections.reverse(path);
    return Collections.unmodifiableList(path);
  }

  private OutputArcs.Arc latestArc(int signal, Edge edge, double[] arrivals) {
    for (OutputArcs.Arc arc : delays.arcs(signal)) {
      if (arc.outputEdge() == edge
          && arrivalThrough(signal, arc, arrivals) == arrivals[slot(signal, edge)]) {
        return arc;
      }
    }
    throw new IllegalStateException("no arc gives the arrival of signal " + signal);
  }

  private Stage stage(int signal, int pin, Edge edge, double[] arrivals) {
    return new Stage(
        signal,
        pin,
        edge,
        arrivals[slot(signal, edge)],
        delays.load(signal, edge),
        delays.slew(signal, edge),
        delays.sinkCount(signal));
  }
}
