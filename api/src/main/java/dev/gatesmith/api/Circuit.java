package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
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
  private final @Nullable GateNetlist cells;
  private final @Nullable Library library;

  Circuit(String source, Reading reading, @Nullable Library library) {
    this(source, reading.design(), reading.notes(), reading.cells().orElse(null), library);
  }

  private Circuit(
      String source,
      Design design,
      List<String> notes,
      @Nullable GateNetlist cells,
      @Nullable Library library) {
    this.cells = cells;
    this.library = library;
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

  /** Present if the circuit was read with a library, and its logic is all cells. */
  public Optional<NetlistFigures> netlist() {
    return netlist(TimingOptions.defaults());
  }

  /** The same, timed under given conditions. */
  public Optional<NetlistFigures> netlist(TimingOptions conditions) {
    conditions.requireFit(library);
    if (cells == null || library == null) {
      return Optional.empty();
    }
    GateNetlist gates = cells;
    CellLibrary models = library.internal();
    if (!models.timesUnderLoad()) {
      return Optional.of(new TimedNetlist(Timing.ofCells(gates, models), design, null));
    }
    return GatesmithException.translating(
        () -> {
          DesignConstraints constraints = conditions.constraints(design, models);
          Timing timing = Timing.underLoad(gates, models, constraints.timing());
          return Optional.of(new TimedNetlist(timing, design, constraints));
        });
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
    return new Circuit(source, design.withLogic(logic), List.of(), null, null);
  }
}
