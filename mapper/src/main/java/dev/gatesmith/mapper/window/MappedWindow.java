package dev.gatesmith.mapper.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cells or LUTs with the timing at their border. It may be a whole netlist, or a window cut from
 * another. Its gates are numbered depth first from the outputs. Immutable.
 *
 * <p>Phases need no entry in the border: an inverter that logic outside reads is one of the
 * window's outputs, so that any replacement pays for it and may use it.
 *
 * <pre>{@code
 * MappedWindow whole = MappedWindow.of(netlist, types, border);
 * WindowSite site = MappedWindowCutter.grow(whole, new Limits(8, 3, 1, 12), random).orElseThrow();
 * MappedWindow changed = site.replaceWith(improve(site.window())).orElse(whole);
 * }</pre>
 */
public final class MappedWindow {
  /** The outputs of one cell are gates with the same cell and fanins. */
  private record Instance(Cell cell, List<Integer> fanins) {}

  final WindowGates gates;
  private final Border border;
  private final boolean meetsBorder;

  /** Takes the live gates of sorted arrays. */
  public MappedWindow(WindowGates sorted, Border border) {
    this.border = border;
    int inputs = sorted.inputCount;
    gates = new WindowGates(inputs, inputs + sorted.gateCount(), sorted.outputs.length);
    int[] signals = new int[sorted.types.length];
    Arrays.setAll(signals, signal -> signal);
    for (int i = 0; i < sorted.gateCount(); i++) {
      int gate = sorted.order[i];
      signals[gate] = inputs + i;
      gates.types[inputs + i] = sorted.types[gate];
      gates.fanins[inputs + i] = translate(sorted.fanins[gate], signals);
    }
    Arrays.setAll(gates.outputs, i -> signals[sorted.outputs[i]]);
    gates.sort();
    meetsBorder = gates.meets(border);
  }

  public static MappedWindow of(GateNetlist netlist, GateTypes types, Border border) {
    int inputs = netlist.inputCount();
    var gates = new WindowGates(inputs, inputs + netlist.gates().size(), netlist.outputs().size());
    int signal = inputs;
    for (GateNetlist.Gate gate : netlist.gates()) {
      gates.types[signal] = types.of(gate);
      gates.fanins[signal++] = gate.fanins();
    }
    Arrays.setAll(gates.outputs, i -> netlist.outputs().get(i));
    gates.sort();
    return new MappedWindow(gates, border);
  }

  public MappedWindow withBorder(Border other) {
    return new MappedWindow(gates, other);
  }

  public Border border() {
    return border;
  }

  public int inputCount() {
    return gates.inputCount;
  }

  public int gateCount() {
    return gates.gateCount();
  }

  public double area() {
    return gates.area();
  }

  /** Whether every signal at the border is in time, and no driver is overloaded anew. */
  public boolean meetsBorder() {
    return meetsBorder;
  }

  /** The same gates, with a border that allows them their present overload and no more. */
  public MappedWindow withLoadsLimited() {
    return withBorder(new Border(border.inputs(), border.outputs(), gates.overload(border)));
  }

  public double arrivalAtOutput(int output) {
    return gates.arrivals[gates.outputs[output]];
  }

  public double arrivalOf(int signal) {
    return gates.arrivals[signal];
  }

  /** The area of the gate that drives a signal. */
  public double areaOf(int signal) {
    return gates.types[signal].area();
  }

  /** The mean time from a gate's latest input to its output. */
  public double meanGateDelay() {
    double sum = 0;
    for (int gate = inputCount(); gate < signalCount(); gate++) {
      double latest = 0;
      for (int fanin : gates.fanins[gate]) {
        latest = Math.max(latest, gates.arrivals[fanin]);
      }
      sum += gates.arrivals[gate] - latest;
    }
    return sum / Math.max(1, gateCount());
  }

  /** A sorted copy that may be edited, with room for more gates. */
  public WindowGates edit(int spareGates) {
    var copy = new WindowGates(inputCount(), signalCount() + spareGates, gates.outputs.length);
    copy.copyFrom(gates);
    copy.sort();
    return copy;
  }

  /** The function, with each gate's own structure. */
  public Aig logic() {
    var builder = new AigBuilder(inputCount(), 3 * gateCount());
    builder.addOutputs(translate(gates.outputs, appendTo(builder)));
    return builder.build();
  }

  /** Builds the gates on a builder's inputs, and returns the literal of each signal. */
  public int[] appendTo(AigBuilder builder) {
    int[] literals = Arrays.copyOf(builder.inputs(), signalCount());
    for (int gate = inputCount(); gate < literals.length; gate++) {
      literals[gate] =
          builder.append(gates.types[gate].function, translate(gates.fanins[gate], literals))[0];
    }
    return literals;
  }

  /** Its signals have this window's numbers, unless a cell has several outputs. */
  public GateNetlist toNetlist() {
    var made = new ArrayList<GateNetlist.Gate>();
    var firstOutputs = new HashMap<Instance, Integer>();
    int[] signals = new int[signalCount()];
    Arrays.setAll(signals, signal -> signal);
    for (int gate = inputCount(); gate < signals.length; gate++) {
      int[] fanins = translate(gates.fanins[gate], signals);
      signals[gate] = inputCount() + add(gates.types[gate], fanins, made, firstOutputs);
    }
    return new GateNetlist(
        inputCount(), made, Arrays.stream(translate(gates.outputs, signals)).boxed().toList());
  }

  /** Returns the gate's place in the list. A cell with several outputs is added once, whole. */
  private static int add(
      GateType type, int[] fanins, List<GateNetlist.Gate> made, Map<Instance, Integer> added) {
    int first = made.size();
    if (!(type.example instanceof GateNetlist.Instance instance)) {
      made.add(new GateNetlist.Lut(((GateNetlist.Lut) type.example).table(), fanins));
      return first;
    }
    if (type.outputCount() > 1) {
      var key = new Instance(instance.cell(), Arrays.stream(fanins).boxed().toList());
      Integer earlier = added.putIfAbsent(key, first);
      if (earlier != null) {
        return earlier + instance.output();
      }
    }
    for (int output = 0; output < type.outputCount(); output++) {
      made.add(new GateNetlist.Instance(instance.cell(), fanins, output));
    }
    return first + instance.output();
  }

  int signalCount() {
    return gates.types.length;
  }

  static int[] translate(int[] signals, int[] newNumbers) {
    int[] translated = new int[signals.length];
    for (int i = 0; i < signals.length; i++) {
      translated[i] = newNumbers[signals[i]];
    }
    return translated;
  }
}
