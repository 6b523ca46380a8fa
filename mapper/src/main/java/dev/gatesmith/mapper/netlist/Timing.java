package dev.gatesmith.mapper.netlist;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A netlist's area, delay and critical path, worked out from its gates and the library alone. A LUT
 * has area 1 and delay 1, and a constant that is no cell has neither.
 */
public final class Timing {
  /**
   * A signal on a path.
   *
   * @param gate the cell's name, {@code LUT4} and the like, or empty for an input
   * @param pin the cell's pin by which the path enters it, or empty
   */
  public record Step(int signal, String gate, String pin, double arrival) {}

  private final GateNetlist netlist;
  private final @Nullable StaticTiming underLoad;
  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<Step> criticalPath = new ArrayList<>();
  private final int latestOutput;
  private double area;
  private long edges;

  private Timing(
      GateNetlist netlist, @Nullable CellLibrary library, @Nullable StaticTiming underLoad) {
    this.netlist = netlist;
    this.underLoad = underLoad;
    for (GateNetlist.Gate gate : netlist.gates()) {
      count(gate, library);
    }
    if (underLoad == null) {
      var timer = new FixedDelayTimer(netlist, library);
      latestOutput = timer.latestOutput();
      timer.visitCriticalPath(this::addStep);
    } else {
      latestOutput = Math.max(0, underLoad.worstOutput());
      underLoad.criticalPath().forEach(at -> addStep(at.signal(), at.pin(), at.arrival()));
    }
  }

  /** With one delay for each pin, whatever its load. */
  public static Timing ofCells(GateNetlist netlist, CellLibrary library) {
    return new Timing(netlist, library, null);
  }

  public static Timing ofLuts(GateNetlist netlist) {
    return new Timing(netlist, null, null);
  }

  /** By the static timer. */
  public static Timing underLoad(
      GateNetlist netlist, CellLibrary library, TimingConstraints constraints) {
    return new Timing(netlist, library, StaticTiming.of(netlist, library, constraints));
  }

  public double area() {
    return area;
  }

  /** The input pins of all gates. */
  public long edges() {
    return edges;
  }

  /** How many gates have each name, in the names' order. */
  public Map<String, Integer> counts() {
    return Collections.unmodifiableMap(counts);
  }

  public double delay() {
    return criticalPath.isEmpty() ? 0 : criticalPath.get(criticalPath.size() - 1).arrival();
  }

  /** The output at which the critical path ends. */
  public int latestOutput() {
    return latestOutput;
  }

  /** From an input or a constant to the {@link #latestOutput}; empty if no path is timed. */
  public List<Step> criticalPath() {
    return Collections.unmodifiableList(criticalPath);
  }

  /** Slacks, loads and slews, if the netlist was timed under load. */
  public Optional<StaticTiming> staticTiming() {
    return Optional.ofNullable(underLoad);
  }

  private void count(GateNetlist.Gate gate, @Nullable CellLibrary library) {
    if (gate instanceof GateNetlist.Instance instance && instance.output() > 0) {
      return;
    }
    if (gate instanceof GateNetlist.Instance instance && library != null) {
      area += library.find(instance.cell().name()).orElseThrow().area();
    } else if (gate.fanins().length > 0) {
      area++;
    } else {
      return;
    }
    edges += gate.fanins().length;
    String name = name(gate);
    counts.put(name, counts.getOrDefault(name, 0) + 1);
  }

  private void addStep(int signal, int pin, double arrival) {
    if (signal < netlist.inputCount()) {
      criticalPath.add(new Step(signal, "", "", arrival));
      return;
    }
    GateNetlist.Gate gate = netlist.gates().get(signal - netlist.inputCount());
    String pinName =
        gate instanceof GateNetlist.Instance instance && pin >= 0 ? instance.pinName(pin) : "";
    criticalPath.add(new Step(signal, name(gate), pinName, arrival));
  }

  private static String name(GateNetlist.Gate gate) {
    return gate instanceof GateNetlist.Instance instance
        ? instance.cell().name()
        : "LUT" + gate.fanins().length;
  }
}
