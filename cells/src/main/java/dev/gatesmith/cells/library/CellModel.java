package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.KeptCell;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A cell of any kind, as its library file describes it.
 *
 * @param statedArea empty if the file gives none; {@link CellLibrary#area} then supplies one
 * @param logic null unless the cell is combinational
 * @param kept how a netlist holds a Liberty cell that is not combinational; null for any other
 * @param isGeneralPurpose false if the file marks it dont-use, or as a level shifter or the like
 * @param leftOut null if nothing in the file keeps the mapper from using it
 */
public record CellModel(
    String name,
    OptionalDouble statedArea,
    List<Pin> pins,
    List<TimingArc> arcs,
    List<TimingCheck> checks,
    @Nullable Cell logic,
    @Nullable KeptCell kept,
    boolean isGeneralPurpose,
    @Nullable LeftOut leftOut) {

  public CellModel {
    pins = List.copyOf(pins);
    arcs = List.copyOf(arcs);
    checks = List.copyOf(checks);
  }

  /** A genlib entry of which only the name is kept. */
  static CellModel withoutLogic(String name, LeftOut reason) {
    return new CellModel(
        name, OptionalDouble.of(0), List.of(), List.of(), List.of(), null, null, false, reason);
  }

  public Optional<Pin> pin(String pinName) {
    for (Pin pin : pins) {
      if (pin.name().equals(pinName)) {
        return Optional.of(pin);
      }
    }
    return Optional.empty();
  }

  /** The arcs that start at a pin, to any output. */
  public List<TimingArc> arcsFrom(String pinName) {
    var found = new ArrayList<TimingArc>();
    for (TimingArc arc : arcs) {
      if (arc.from().equals(pinName)) {
        found.add(arc);
      }
    }
    return found;
  }
}
