package dev.gatesmith.cells.timing;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.library.OperatingPoint;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.TimingArc;
import dev.gatesmith.cells.library.WireLoadModel;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * One driver for all inputs and one load for all outputs.
 *
 * @param outputLoad in femtofarads
 */
public record PortConditions(Driver driver, double outputLoad, WireLoadModel wireLoad) {
  /**
   * The smallest buffer, or else the smallest inverter, drives each input. Each output carries four
   * typical pins, and wires have no load.
   */
  public static PortConditions typical(CellLibrary library) {
    Driver driver =
        library.usableCells().stream()
            .filter(cell -> cell.inputCount() == 1)
            .filter(cell -> !library.model(cell.name()).orElseThrow().arcs().isEmpty())
            .min(
                Comparator.comparing(PortConditions::isInverter)
                    .thenComparingDouble(LibraryCell::area)
                    .thenComparingDouble(cell -> cell.delays().get(0)))
            .map(cell -> driver(library, cell.name()))
            .orElse(Driver.ideal(RiseFall.ZERO));
    double load = library.operatingPoint().map(OperatingPoint::load).orElse(0.0);
    return new PortConditions(driver, load, WireLoadModel.NONE);
  }

  /** The named cell with a step at its input. A cell that mapping may not use will do. */
  public static Driver driver(CellLibrary library, String cellName) {
    String subject = "the driver " + Source.quote(cellName);
    CellModel cell =
        library
            .model(cellName)
            .orElseThrow(
                () -> BadInputException.in(library.name(), subject + " is not among its cells"));
    if (cell.arcs().isEmpty()) {
      throw BadInputException.in(library.name(), subject + " has no timing arc");
    }
    TimingArc first = cell.arcs().get(0);
    return Driver.outside(cell, first.to(), RiseFall.ZERO);
  }

  /** The library's model of this name, or no wire load for {@code none}. */
  public static WireLoadModel wireLoad(CellLibrary library, String name) {
    var models = new ArrayList<>(library.wireLoads());
    models.add(WireLoadModel.NONE);
    for (WireLoadModel model : models) {
      if (model.name().equals(name)) {
        return model;
      }
    }
    List<String> names = models.stream().map(WireLoadModel::name).distinct().toList();
    throw BadInputException.in(
        library.name(),
        "no wire-load model is named "
            + Source.quote(name)
            + "; the choices are "
            + Source.abridge(names, ", "));
  }

  /** Every input changes at time 0, and nothing is required of the outputs. */
  public TimingConstraints constraints(int inputs, int outputs) {
    return new TimingConstraints(
        Collections.nCopies(inputs, driver),
        Collections.nCopies(outputs, Endpoint.port(outputLoad)),
        List.of(PathGroup.uniform(inputs, outputs, 0)),
        wireLoad,
        DesignRules.NONE,
        false);
  }

  private static boolean isInverter(LibraryCell cell) {
    return (LibraryCell.table(cell.cell())[0] & 1) != 0;
  }
}
