package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.Optional;

/** A design that was read, and its instances if its logic is all library cells. */
public record Netlist(Design design, Optional<GateNetlist> cells) {
  public static Netlist of(Design design) {
    return new Netlist(design, Optional.empty());
  }
}
