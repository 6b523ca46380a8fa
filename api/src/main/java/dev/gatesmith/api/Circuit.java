package dev.gatesmith.api;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.formats.Reading;
import dev.gatesmith.mapper.netlist.Timing;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable circuit: an and-inverter graph with its ports, latches and properties. */
public final class Circuit {
  private final String source;
  private final Design design;
  private final List<String> notes;
  private final @Nullable NetlistFigures netlist;

  Circuit(String source, Reading reading, @Nullable Library library) {
    this(source, reading.design(), reading.notes(), figures(reading, library));
  }

  private Circuit(
      String source, Design design, List<String> notes, @Nullable NetlistFigures netlist) {
    this.netlist = netlist;
    this.source = source;
    this.design = design;
    this.notes = List.copyOf(notes);
  }

  /** The module's or model's name; where the format has none, the file's. */
  public String name() {
    return design.name();
  }

  /** One name for each input bit, in order; a name is empty where the file gave none. */
  public List<String> inputs() {
    return design.boundary().inputs();
  }

  /** One name for each output bit, in order; a name is empty where the file gave none. */
  public List<String> outputs() {
    return design.boundary().outputs();
  }

  /** Latches are cut points: no call moves or merges them. */
  public int latchCount() {
    return design.latches().size();
  }

  /** The bad-state, constraint, justice and fairness properties of an AIGER file. */
  public int propertyCount() {
    return design.properties().size();
  }

  /** Two-input AND gates that reach an output, after structural hashing. Inverters are free. */
  public int gateCount() {
    return design.logic().gateCount();
  }

  /** The gates on the longest combinational path. */
  public int depth() {
    return design.logic().depth();
  }

  /** Present if the circuit was read with a library, and its logic is all single-output cells. */
  public Optional<NetlistFigures> netlist() {
    return Optional.ofNullable(netlist);
  }

  /** What a user should know about how the file was read, such as what was ignored. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public String toString() {
    return name() + " (" + gateCount() + " gates)";
  }

  /** What messages call this circuit. */
  String source() {
    return source;
  }

  Design design() {
    return design;
  }

  Circuit withLogic(Aig logic) {
    return new Circuit(source, design.withLogic(logic), List.of(), null);
  }

  private static @Nullable NetlistFigures figures(Reading reading, @Nullable Library library) {
    return library == null || reading.cells().isEmpty()
        ? null
        : new TimedNetlist(
            Timing.ofCells(reading.cells().get(), library.internal()), reading.design());
  }
}
