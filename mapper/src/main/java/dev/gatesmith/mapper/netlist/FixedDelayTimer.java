package dev.gatesmith.mapper.netlist;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arrival times where each pin has one delay, which for a LUT is 1. */
final class FixedDelayTimer {
  /** Hears of a signal on a path, and of the pin by which the path enters its gate, or -1. */
  interface PathVisitor {
    void visit(int signal, int pin, double arrival);
  }

  private final GateNetlist netlist;
  private final double[] arrivals;

  /** For each signal, the pin of its gate whose change reaches the output last, or -1. */
  private final int[] latestPins;

  FixedDelayTimer(GateNetlist netlist, @Nullable CellLibrary library) {
    this.netlist = netlist;
    arrivals = new double[netlist.inputCount() + netlist.gates().size()];
    latestPins = new int[arrivals.length];
    for (int signal = 0; signal < arrivals.length; signal++) {
      latestPins[signal] = -1;
      if (signal >= netlist.inputCount()) {
        time(signal, library);
      }
    }
  }

  /** The first of the outputs that arrive last. */
  int latestOutput() {
    List<Integer> outputs = netlist.outputs();
    int latest = 0;
    for (int i = 1; i < outputs.size(); i++) {
      latest = arrivals[outputs.get(i)] > arrivals[outputs.get(latest)] ? i : latest;
    }
    return latest;
  }

  /** From an input or a constant to the {@link #latestOutput}. */
  void visitCriticalPath(PathVisitor visitor) {
    var path = new IntList();
    int signal = netlist.outputs().isEmpty() ? -1 : netlist.outputs().get(latestOutput());
    while (signal >= 0) {
      path.add(signal);
      signal = latestPins[signal] < 0 ? -1 : gate(signal).fanins()[latestPins[signal]];
    }
    while (!path.isEmpty()) {
      int next = path.pop();
      visitor.visit(next, latestPins[next], arrivals[next]);
    }
  }

  private void time(int signal, @Nullable CellLibrary library) {
    LibraryCell cell =
        gate(signal) instanceof GateNetlist.Instance instance && library != null
            ? library.find(instance.cell().name()).orElseThrow()
            : null;
    int[] fanins = gate(signal).fanins();
    for (int pin = 0; pin < fanins.length; pin++) {
      double arrival = arrivals[fanins[pin]] + (cell == null ? 1 : cell.delays().get(pin));
      if (pin == 0 || arrival > arrivals[signal]) {
        arrivals[signal] = arrival;
        latestPins[signal] = pin;
      }
    }
  }

  private GateNetlist.Gate gate(int signal) {
    return netlist.gates().get(signal - netlist.inputCount());
  }
}
