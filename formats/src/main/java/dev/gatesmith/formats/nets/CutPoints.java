package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchPins;
import java.util.Arrays;
import java.util.List;

/**
 * Where a flat graph is cut into a design's logic: at its ports, at some instances, and at some
 * latches.
 *
 * @param inputs the wire of each input of the logic
 * @param outputs the literal of each output of the logic
 */
record CutPoints(IntList inputs, IntList outputs, List<KeptSite> instances, List<Latch> latches) {
  static CutPoints of(FlatGraph flat, List<KeptSite> instances, List<NetGraph.LatchSite> sites) {
    var inputs = new IntList();
    var outputs = new IntList();
    Arrays.stream(flat.portInputs.toArray()).forEach(inputs::add);
    Arrays.stream(flat.portOutputs.toArray()).forEach(outputs::add);
    for (KeptSite site : instances) {
      for (int bit = 0, count = site.outputCount(); bit < count; bit++) {
        inputs.add(site.firstWire() + bit);
      }
      Arrays.stream(site.inputs().toArray())
          .filter(literal -> literal != Literal.NONE)
          .forEach(outputs::add);
    }
    sites.forEach(site -> inputs.add(site.wire()));
    List<Latch> latches = sites.stream().map(NetGraph.LatchSite::latch).toList();
    LatchPins.inLogicOrder(
        latches, sites.stream().map(NetGraph.LatchSite::pins).toList(), outputs::add);
    return new CutPoints(inputs, outputs, instances, latches);
  }
}
