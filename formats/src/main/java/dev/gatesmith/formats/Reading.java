package dev.gatesmith.formats;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.List;
import java.util.Optional;

/**
 * What a file held.
 *
 * @param notes what the user should be told, each starting with the file's name
 * @param cells the instances, if the file's logic is all single-output library cells
 */
public record Reading(
    Design design, Format format, List<String> notes, Optional<GateNetlist> cells) {}
