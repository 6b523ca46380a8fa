package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.formats.nets.NetGraph.CellSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the logic cells that distribute clocks, from the structure alone.
 *
 * <p>A clock starts at a clock gate, or at a port that reaches a clock pin through buffers and
 * inverters, or that reaches nothing but clock pins. The network is every cell between such a start
 * and a clock pin, and every buffer or inverter that hangs on it. The logic on a gate's enable is
 * not part of it.
 */
final class ClockNetwork {
  private final FlatGraph flat;

  /** The first wire of each cell in the network. */
  private final BitSet members = new BitSet();

  private ClockNetwork(FlatGraph flat) {
    this.flat = flat;
  }

  static List<CellSite> of(FlatGraph flat) {
    var clockPins = new IntList();
    flat.kept.forEach(site -> site.forEachInput(true, clockPins::add));
    if (clockPins.isEmpty()) {
      return List.of();
    }
    var network = new ClockNetwork(flat);
    BitSet cone = network.cone(clockPins);
    network.spread(network.starts(clockPins, cone), cone);
    return flat.cells.stream().filter(site -> network.members.get(site.firstWire())).toList();
  }

  private BitSet starts(IntList clockPins, BitSet clockCone) {
    var dataPins = new IntList();
    flat.kept.stream()
        .filter(site -> site.cell().kind() != KeptCell.Kind.PHYSICAL)
        .forEach(site -> site.forEachInput(false, dataPins::add));
    Arrays.stream(flat.portOutputs.toArray()).forEach(dataPins::add);
    BitSet dataCone = cone(dataPins);
    var direct = new BitSet();
    for (int i = 0; i < clockPins.size(); i++) {
      direct.set(addBuffersBefore(clockPins.get(i)));
    }
    var starts = new BitSet();
    for (int wire : flat.portInputs.toArray()) {
      starts.set(wire, direct.get(wire) || (clockCone.get(wire) && !dataCone.get(wire)));
    }
    for (KeptSite site : flat.kept) {
      if (site.cell().kind() == KeptCell.Kind.CLOCK_GATE) {
        starts.set(site.firstWire(), site.firstWire() + site.outputCount());
      }
    }
    return starts;
  }

  /**
   * Adds the buffers and inverters that drive a pin, and the gate before them. Returns its wire.
   */
  private int addBuffersBefore(int literal) {
    int wire = flat.driver(literal);
    for (CellSite site = flat.cellAt(wire);
        site != null && !members.get(site.firstWire());
        site = flat.cellAt(wire)) {
      members.set(site.firstWire());
      if (site.inputs().size() == 1) {
        wire = flat.driver(site.inputs().get(0));
      }
    }
    return wire;
  }

  private void spread(BitSet starts, BitSet clockCone) {
    Map<Integer, List<CellSite>> readers = new HashMap<>();
    for (CellSite site : flat.cells) {
      if (site.inputs().size() == 1 || clockCone.get(site.firstWire())) {
        for (int input : site.inputs().toArray()) {
          readers.computeIfAbsent(flat.driver(input), wire -> new ArrayList<>()).add(site);
        }
      }
    }
    var waiting = new IntList();
    starts.stream().forEach(waiting::add);
    var reached = new BitSet();
    while (!waiting.isEmpty()) {
      for (CellSite site : readers.getOrDefault(waiting.pop(), List.of())) {
        if (!reached.get(site.firstWire())) {
          reached.set(site.firstWire());
          waiting.add(site.firstWire());
        }
      }
    }
    members.or(reached);
  }

  /** The ports and cell outputs from which logic cells lead to any of these literals. */
  private BitSet cone(IntList literals) {
    var cone = new BitSet();
    var waiting = new IntList();
    Arrays.stream(literals.toArray()).forEach(waiting::add);
    while (!waiting.isEmpty()) {
      int wire = flat.driver(waiting.pop());
      CellSite site = flat.cellAt(wire);
      if (site != null && !cone.get(wire)) {
        Arrays.stream(site.inputs().toArray()).forEach(waiting::add);
      }
      cone.set(wire);
    }
    return cone;
  }
}
