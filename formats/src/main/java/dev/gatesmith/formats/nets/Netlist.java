package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.netlist.LatchAlias;
import java.util.List;
import java.util.Optional;

/**
 * What a file describes, in two views. They are the same object unless it has kept instances or
 * supplies.
 *
 * @param design the function: register cells are latches, and only black boxes are kept
 * @param structure the logic between the kept instances, which include the registers, the clock
 *     network and the physical cells
 * @param cells the structure's logic, if that is all library cells
 * @param aliases of the design's latches
 */
public record Netlist(
    Design design, Design structure, Optional<GateNetlist> cells, List<LatchAlias> aliases) {
  public static Netlist of(Design design) {
    return new Netlist(design, design, Optional.empty(), List.of());
  }
}
