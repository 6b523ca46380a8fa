package dev.gatesmith.formats;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.formats.nets.Netlist;
import java.util.List;
import java.util.Optional;

/**
 * What a file held.
 *
 * @param notes what the user should be told, each starting with the file's name
 */
public record Reading(Netlist netlist, Format format, List<String> notes) {
  public Design design() {
    return netlist.design();
  }

  public Optional<GateNetlist> cells() {
    return netlist.cells();
  }
}
