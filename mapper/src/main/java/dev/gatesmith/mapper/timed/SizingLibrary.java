package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.library.OperatingPoint;
import dev.gatesmith.cells.timing.OutputArcs;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A library's usable cells, grouped into families of drive strengths. Immutable. */
public final class SizingLibrary {
  /** The load at which cells are compared for covering, as a share of the operating point's. */
  private static final double COVERING_LOAD = 0.55;

  /** A pin is charged this many times the delay that its load adds to the smallest inverter. */
  private static final double PIN_LOAD_SHARE = 2.5;

  /** When choosing a family's size for covering: inverter areas for each inverter delay. */
  private static final double TIME_PRICE = 0.3;

  final @Nullable CellFamily inverters;
  final @Nullable CellFamily buffers;

  /** The slew and the load of a typical net. */
  final double typicalSlew;

  final double typicalLoad;

  /** The smallest inverter, or else the smallest gate. It sets the scale of areas and times. */
  final SizedCell unit;

  private final String name;
  private final Map<String, SizedCell> sizeOfCell = new HashMap<>();
  private final IdentityHashMap<SizedCell, CellFamily> familyOfSize = new IdentityHashMap<>();
  private final IdentityHashMap<CellFamily, SizedCell> coveringSizes = new IdentityHashMap<>();
  private final List<LibraryCell> coveringCells = new ArrayList<>();

  /** The library {@linkplain CellLibrary#timesUnderLoad times under load}. */
  public SizingLibrary(CellLibrary library) {
    name = library.name();
    OperatingPoint point = library.operatingPoint().orElseThrow();
    typicalSlew = point.slew();
    typicalLoad = COVERING_LOAD * point.load();
    var cellsOfFunction = new LinkedHashMap<String, List<SizedCell>>();
    for (LibraryCell cell : library.usableCells()) {
      var tables = new CellTables(OutputArcs.of(cell.cell(), library));
      var size = new SizedCell(cell.cell(), cell.area(), tables, typicalSlew, typicalLoad);
      sizeOfCell.put(key(cell.cell()), size);
      String function = cell.inputCount() + Arrays.toString(LibraryCell.table(cell.cell()));
      cellsOfFunction.computeIfAbsent(function, any -> new ArrayList<>()).add(size);
    }
    var families = new ArrayList<CellFamily>();
    for (List<SizedCell> cells : cellsOfFunction.values()) {
      var family = new CellFamily(cells, table(cells.get(0)), typicalLoad);
      cells.forEach(cell -> familyOfSize.put(cell, family));
      families.add(family);
    }
    inverters = followers(families, 0b01);
    buffers = followers(families, 0b10);
    unit = smallest(inverters == null ? families : List.of(inverters));
    families.forEach(family -> coveringCells.add(coveringCell(family)));
  }

  /**
   * One size of each family, with fixed pin delays for covering. A pin's delay includes what its
   * capacitance costs its driver, so feeding one signal to several pins has its price.
   */
  public CellLibrary coveringLibrary() {
    return CellLibrary.of(name, coveringCells);
  }

  /** The delay of one small gate under a typical load, in picoseconds. */
  public double stageDelay() {
    return Math.max(
        Double.MIN_NORMAL, unit.delay.at(typicalLoad) + unit.delay.resistance() * unit.capacitance);
  }

  /**
   * How a cell of the covering library drives and loads, in the terms of logical effort.
   *
   * @param resistance the delay, in stage delays, that each further typical load adds
   * @param pinLoad the mean capacitance of its input pins, in typical loads
   */
  public record Drive(double resistance, double pinLoad) {}

  public Drive drive(Cell cell) {
    SizedCell size = sizeOf(cell);
    return new Drive(
        size.delay.resistance() * typicalLoad / stageDelay(), size.capacitance / typicalLoad);
  }

  double unitArea() {
    return unit.area > 0 ? unit.area : 1;
  }

  /** What the covering library gives as the delay from a pin, for any size. */
  double coveringDelay(SizedCell cell, int pin) {
    double pinLoad = cell.tables.pins[pin].capacitance() - unit.capacitance;
    double delay =
        cell.pinDelays[pin].at(typicalLoad) + PIN_LOAD_SHARE * unit.delay.resistance() * pinLoad;
    return Math.max(0, delay);
  }

  SizedCell sizeOf(Cell cell) {
    SizedCell size = sizeOfCell.get(key(cell));
    if (size == null) {
      throw BadInputException.in(name, "the cell " + cell.name() + " may not be used");
    }
    return size;
  }

  CellFamily familyOf(SizedCell size) {
    return Objects.requireNonNull(familyOfSize.get(size));
  }

  /** A tie cell with two outputs is two cells here. */
  private static String key(Cell cell) {
    return cell.inputPins().isEmpty() ? cell.name() + " " + cell.outputPins() : cell.name();
  }

  /** The size of a cell's family that the covering library holds. */
  SizedCell coveringSize(SizedCell size) {
    return Objects.requireNonNull(coveringSizes.get(familyOf(size)));
  }

  private LibraryCell coveringCell(CellFamily family) {
    double timePrice = TIME_PRICE * unitArea() / stageDelay();
    SizedCell size = family.cheapest(typicalLoad, timePrice, timePrice * unit.delay.resistance());
    coveringSizes.put(family, size);
    var delays = new ArrayList<Double>();
    for (int pin = 0; pin < size.pinCount(); pin++) {
      delays.add(coveringDelay(size, pin));
    }
    return new LibraryCell(Objects.requireNonNull(size.logic), size.area, delays);
  }

  private static long[] table(SizedCell cell) {
    return LibraryCell.table(Objects.requireNonNull(cell.logic));
  }

  private static @Nullable CellFamily followers(List<CellFamily> families, int function) {
    for (CellFamily family : families) {
      SizedCell first = family.sizes[0];
      if (first.pinCount() == 1 && (table(first)[0] & 0b11) == function) {
        return family;
      }
    }
    return null;
  }

  /** Of equally small cells, the strongest. */
  private static SizedCell smallest(List<CellFamily> families) {
    SizedCell smallest = SizedCell.NONE;
    for (CellFamily family : families) {
      for (SizedCell size : family.sizes) {
        if (size.pinCount() > 0 && (smallest.pinCount() == 0 || size.area <= smallest.area)) {
          smallest = size;
        }
      }
    }
    return smallest;
  }
}
