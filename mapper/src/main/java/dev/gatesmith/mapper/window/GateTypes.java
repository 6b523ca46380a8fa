package dev.gatesmith.mapper.window;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.library.OperatingPoint;
import dev.gatesmith.cells.library.TimingArc;
import dev.gatesmith.cells.timing.OutputArcs;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.truth.TableSynthesis;
import dev.gatesmith.mapper.lut.LutLibrary;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The {@link GateType} of each gate of one target, made when first asked for. Thread-safe. */
public final class GateTypes {
  /** A load also slows the next gate, through the slew. This factor on resistance stands for it. */
  private static final double SLEW_FACTOR = 1.3;

  /** A search meets ever new LUT functions, so their types are forgotten beyond this many. */
  private static final int MAX_REMEMBERED = 100_000;

  /** A cell's name and output pin, or a LUT's size and table. */
  private record Key(Object kind, Object function) {}

  private final @Nullable CellLibrary cells;
  private final @Nullable LutLibrary luts;

  /** The limits on every net, or null if delays are fixed. */
  private final @Nullable DesignRules rules;

  private final Map<Key, GateType> known = new ConcurrentHashMap<>();

  private GateTypes(
      @Nullable CellLibrary cells, @Nullable LutLibrary luts, @Nullable DesignRules rules) {
    this.cells = cells;
    this.luts = luts;
    this.rules = rules;
  }

  public static GateTypes ofLuts(LutLibrary library) {
    return new GateTypes(null, library, null);
  }

  /** With one delay for each pin. */
  public static GateTypes ofCells(CellLibrary library) {
    return new GateTypes(library, null, null);
  }

  /** With the library's delay tables linearized at its operating point. */
  public static GateTypes underLoad(CellLibrary library, DesignRules rules) {
    return new GateTypes(library, null, rules);
  }

  public GateType of(GateNetlist.Gate gate) {
    if (known.size() > MAX_REMEMBERED) {
      known.clear();
    }
    if (gate instanceof GateNetlist.Instance instance) {
      Cell cell = instance.cell();
      var key = new Key(cell.name(), cell.outputPins().get(instance.output()));
      return known.computeIfAbsent(key, any -> ofCell(instance));
    }
    var lut = (GateNetlist.Lut) gate;
    var key = new Key(lut.fanins().length, LongBuffer.wrap(lut.table()));
    return known.computeIfAbsent(key, any -> ofLut(lut));
  }

  /** The cells that the mapper may use; none for LUTs. */
  public List<GateType> usableCells() {
    return (cells == null ? List.<LibraryCell>of() : cells.usableCells())
        .stream()
            .map(cell -> of(new GateNetlist.Instance(cell.cell(), new int[cell.inputCount()])))
            .filter(type -> !type.isFixed())
            .toList();
  }

  /** The resistance of the smallest buffer or inverter, or 0 if there is none. */
  public double typicalResistance() {
    return usableCells().stream()
        .filter(type -> type.inputCount() == 1)
        .min(Comparator.comparingDouble(GateType::area))
        .map(type -> type.delays.resistance)
        .orElse(0.0);
  }

  /** In a netlist of cells, a LUT is a constant for which the library has no cell. */
  private GateType ofLut(GateNetlist.Lut lut) {
    int size = lut.fanins().length;
    var delays = new GateType.Delays(size);
    LutLibrary library = luts;
    if (library != null) {
      Arrays.setAll(delays.pins, pin -> library.pinDelay(size, pin));
    }
    double area = library == null ? 0 : library.area(size);
    return new GateType(lut, TableSynthesis.ofTable(lut.table(), size), lut.table(), area, delays);
  }

  private GateType ofCell(GateNetlist.Instance instance) {
    CellLibrary library = Objects.requireNonNull(cells);
    Cell logic = instance.cell().output(instance.output());
    LibraryCell cell = library.find(logic.name()).orElseThrow();
    var delays = new GateType.Delays(cell.inputCount());
    Arrays.setAll(delays.pins, pin -> cell.delays().get(pin));
    if (rules != null) {
      CellModel model = library.model(logic.name()).orElseThrow();
      linearize(model, logic, library.operatingPoint().orElseThrow(), delays);
      delays.maxLoad =
          LoadLimits.of(OutputArcs.of(instance.cell(), instance.output(), library), rules);
    }
    double area = instance.output() == 0 ? cell.area() : 0;
    return new GateType(instance, logic.function(), LibraryCell.table(logic), area, delays);
  }

  /** Rising and falling arcs are averaged, since edges alternate along a path. */
  private static void linearize(
      CellModel model, Cell logic, OperatingPoint point, GateType.Delays delays) {
    double light = point.load() / 4;
    for (int pin = 0; pin < delays.pins.length; pin++) {
      String name = logic.inputPins().get(pin);
      List<TimingArc> arcs = model.arcsFrom(name);
      delays.capacitances[pin] = model.pin(name).orElseThrow().capacitance();
      if (!arcs.isEmpty()) {
        double quick = meanDelay(arcs, point.slew(), light);
        double slope =
            Math.max(0, meanDelay(arcs, point.slew(), point.load()) - quick)
                / (point.load() - light);
        delays.pins[pin] = Math.max(0, quick - slope * light);
        delays.resistance += SLEW_FACTOR * slope / delays.pins.length;
      }
    }
  }

  private static double meanDelay(List<TimingArc> arcs, double slew, double load) {
    return arcs.stream().mapToDouble(arc -> arc.delay().at(slew, load)).average().orElse(0);
  }
}
