package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptInstance;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;

/**
 * Checks the names of cells and pins. Unlike nets they cannot be renamed, as they must match a
 * library.
 */
public final class CellNames {
  private CellNames() {}

  /** Refuses a cell with a name that a format cannot hold; {@code format} is its title. */
  public static void require(
      List<Cell> cells, String format, Predicate<String> isCellName, Predicate<String> isPinName) {
    for (Cell cell : cells) {
      if (!isCellName.test(cell.name())) {
        throw refusal(format, "the name", cell);
      }
      var pins = new ArrayList<>(cell.inputPins());
      pins.addAll(cell.outputPins());
      var seen = new HashSet<String>();
      for (String pin : pins) {
        if (!isPinName.test(pin)) {
          throw refusal(format, "the pin name " + Source.quote(pin), cell);
        }
        if (!seen.add(pin)) {
          throw refusal(format, "the two pins named " + Source.quote(pin), cell);
        }
      }
    }
  }

  /** The same for the cells of a design's kept instances. */
  public static void require(
      Design design, String format, Predicate<String> isCellName, Predicate<String> isPinName) {
    for (KeptInstance instance : design.instances()) {
      KeptCell cell = instance.cell();
      if (!isCellName.test(cell.name())
          || !cell.ports().stream().map(Port::name).allMatch(isPinName)) {
        throw new BadInputException(
            format + " cannot hold the name or pins of cell " + Source.quote(cell.name()));
      }
    }
  }

  /** The cells that a file must declare. Refuses one whose instances differ in their pins. */
  public static Collection<KeptCell> stubs(Design design) {
    var stubs = new LinkedHashMap<String, KeptCell>();
    for (KeptInstance instance : design.instances()) {
      KeptCell cell = instance.cell();
      if (cell.isStub() && !stubs.computeIfAbsent(cell.name(), name -> cell).equals(cell)) {
        throw new BadInputException(
            "black box "
                + Source.quote(cell.name())
                + " cannot be written, as its parameters give its instances different pins");
      }
    }
    return stubs.values();
  }

  private static BadInputException refusal(String format, String what, Cell cell) {
    return new BadInputException(
        "%s cannot hold %s of cell %s; change the library, or leave the cell out with --dont-use"
            .formatted(format, what, Source.quote(cell.name())));
  }
}
