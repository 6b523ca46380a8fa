package dev.gatesmith.mapper.netlist;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A netlist's area and arrival times, worked out from its gates and the library alone. A LUT has
 * area 1 and delay 1, and a constant that is no cell has neither.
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
  private final double[] arrivals;

  /** For each gate, the fanin whose change reaches the output last. */
  private final int[] latestPins;

  private final Map<String, Integer> counts = new TreeMap<>();
  private double area;
  private long edges;

  private Timing(GateNetlist netlist, @Nullable CellLibrary library) {
    this.netlist = netlist;
    latestPins = new int[netlist.gates().size()];
    arrivals = new double[netlist.inputCount() + latestPins.length];
    for (int index = 0; index < latestPins.length; index++) {
      GateNetlist.Gate gate = netlist.gates().get(index);
      LibraryCell cell =
          gate instanceof GateNetlist.Instance instance && library != null
              ? library.find(instance.cell().name()).orElseThrow()
              : null;
      add(index, gate, cell);
    }
  }

  public static Timing ofCells(GateNetlist netlist, CellLibrary library) {
    return new Timing(netlist, library);
  }

  public static Timing ofLuts(GateNetlist netlist) {
    return new Timing(netlist, null);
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

  public double arrival(int signal) {
    return arrivals[signal];
  }

  public double delay() {
    return netlist.outputs().isEmpty() ? 0 : arrivals[netlist.outputs().get(latestOutput())];
  }

  /** The first of the outputs that arrive last. */
  public int latestOutput() {
    List<Integer> outputs = netlist.outputs();
    int latest = 0;
    for (int i = 1; i < outputs.size(); i++) {
      latest = arrivals[outputs.get(i)] > arrivals[outputs.get(latest)] ? i : latest;
    }
    return latest;
  }

  /** From an input or a constant to the {@link #latestOutput}; empty without outputs. */
  public List<Step> criticalPath() {
    var path = new ArrayList<Step>();
    int signal = netlist.outputs().isEmpty() ? -1 : netlist.outputs().get(latestOutput());
    while (signal >= netlist.inputCount()) {
      GateNetlist.Gate gate = netlist.gates().get(signal - netlist.inputCount());
      int pin = latestPins[signal - netlist.inputCount()];
      String pinName =
          gate instanceof GateNetlist.Instance instance && pin >= 0
              ? instance.cell().inputPins().get(pin)
              : "";
      path.add(new Step(signal, name(gate), pinName, arrivals[signal]));
      signal = pin < 0 ? -1 : gate.fanins()[pin];
    }
    if (signal >= 0) {
      path.add(new Step(signal, "", "", 0));
    }
    Collections.reverse(path);
    return path;
  }

  private void add(int index, GateNetlist.Gate gate, @Nullable LibraryCell cell) {
    int[] fanins = gate.fanins();
    int signal = netlist.inputCount() + index;
    latestPins[index] = -1;
    for (int pin = 0; pin < fanins.length; pin++) {
      double arrival = arrivals[fanins[pin]] + (cell == null ? 1 : cell.delays().get(pin));
      if (pin == 0 || arrival > arrivals[signal]) {
        arrivals[signal] = arrival;
        latestPins[index] = pin;
      }
    }
    if (cell != null || fanins.length > 0) {
      area += cell == null ? 1 : cell.area();
      edges += fanins.length;
      String name = name(gate);
      counts.put(name, counts.getOrDefault(name, 0) + 1);
    }
  }

  private static String name(GateNetlist.Gate gate) {
    return gate instanceof GateNetlist.Instance instance
        ? instance.cell().name()
        : "LUT" + gate.fanins().length;
  }
}
