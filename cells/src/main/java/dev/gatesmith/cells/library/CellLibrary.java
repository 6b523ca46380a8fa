package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.truth.TruthTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one or more library files, in two views: whole, as a {@link CellModel} for the
 * timer, and with one delay for each pin, as a {@link LibraryCell} for covering. Immutable.
 *
 * <pre>{@code
 * CellLibrary library = CellLibrary.read(List.of(Path.of("cells.lib")), LibraryOptions.DEFAULT);
 * TimingArc arc = library.model("INV").orElseThrow().arcs().get(0);
 * double picoseconds = arc.delay().at(30, 5); // an input slew of 30 ps and a load of 5 fF
 * }</pre>
 */
public final class CellLibrary {
  private final String name;
  private final List<LibraryFile> files;
  private final @Nullable OperatingPoint operatingPoint;
  private final boolean timesUnderLoad;
  private final Map<String, CellModel> models = new LinkedHashMap<>();
  private final List<LibraryCell> usable = new ArrayList<>();
  private final Set<String> barred = new HashSet<>();
  private final List<CellModel> registers = new ArrayList<>();
  private final List<LibraryCell> multiOutput = new ArrayList<>();
  private final Map<String, LibraryCell> combinational = new HashMap<>();
  private final Map<LeftOut, Integer> leftOut = new EnumMap<>(LeftOut.class);
  private final List<String> notes = new ArrayList<>();

  /** Stands in for an area that a file does not give, so that such a cell is never a bargain. */
  private final double largestArea;

  private CellLibrary(List<LibraryFile> files, LibraryOptions options) {
    this.files = files;
    name = String.join(", ", files.stream().map(LibraryFile::name).toList());
    var cells = new ArrayList<CellModel>();
    files.forEach(file -> cells.addAll(file.cells()));
    operatingPoint = units().isPresent() ? OperatingPoint.of(cells, options) : null;
    OperatingPoint point = operatingPoint == null ? new OperatingPoint(0, 0) : operatingPoint;
    double slowest = -1;
    double largest = -1;
    for (CellModel cell : cells) {
      slowest = Math.max(slowest, cell.logic() == null ? -1 : slowestArc(cell.arcs(), point));
      largest = Math.max(largest, cell.statedArea().orElse(-1));
    }
    largestArea = largest < 0 ? 1 : largest;
    List<NamePattern> dontUse = options.dontUse().stream().map(NamePattern::new).toList();
    for (CellModel cell : cells) {
      boolean isNew = models.putIfAbsent(cell.name(), cell) == null;
      LeftOut reason = isNew ? add(cell, dontUse, point, slowest) : LeftOut.REPEATED;
      if (reason != null) {
        leftOut.merge(reason, 1, Integer::sum);
      }
    }
    timesUnderLoad =
        options.slew().isEmpty()
            && options.load().isEmpty()
            && point.load() > 0
            && slowest >= 0
            && files.stream().allMatch(file -> file.units().isPresent());
    takeNotes(dontUse, slowest >= 0);
  }

  private CellLibrary(String name, List<LibraryCell> cells) {
    this.name = name;
    files = List.of();
    operatingPoint = null;
    timesUnderLoad = false;
    largestArea = 1;
    usable.addAll(cells);
    cells.forEach(cell -> combinational.putIfAbsent(cell.name(), cell));
  }

  /** A library that covers like the one whose {@link #usableCells} these are. It has no models. */
  public static CellLibrary of(List<LibraryCell> usableCells) {
    return of("the library", usableCells);
  }

  public static CellLibrary of(String name, List<LibraryCell> usableCells) {
    return new CellLibrary(name, usableCells);
  }

  /** Reads genlib and Liberty files, gzipped or not. Of two cells with one name, the first wins. */
  public static CellLibrary read(List<Path> files, LibraryOptions options) {
    return new CellLibrary(
        Workers.onAllCores().map(files.size(), i -> LibraryFile.read(files.get(i))), options);
  }

  /** The same from text that is in memory already. */
  public static CellLibrary parse(List<Source> files, LibraryOptions options) {
    return new CellLibrary(files.stream().map(LibraryFile::parse).toList(), options);
  }

  /** The files' names, for messages. */
  public String name() {
    return name;
  }

  /**
   * A digest of the combinational cells' names, areas and pin delays, by which a model knows the
   * library that it was trained for. The files' names and order, and the cells that the options
   * bar, do not change it.
   */
  public String fingerprint() {
    long hash = 0;
    for (LibraryCell cell : new TreeMap<>(combinational).values()) {
      hash = TruthTables.mix(hash, cell.name().hashCode());
      hash = TruthTables.mix(hash, Double.doubleToLongBits(cell.area()));
      for (double delay : cell.delays()) {
        hash = TruthTables.mix(hash, Double.doubleToLongBits(delay));
      }
    }
    return Long.toHexString(hash);
  }

  /** What the mapper may use, in the files' order. Each has one output. */
  public List<LibraryCell> usableCells() {
    return Collections.unmodifiableList(usable);
  }

  /** The flip-flops and latches that may stand for a design's own, in the files' order. */
  public List<CellModel> usableRegisters() {
    return Collections.unmodifiableList(registers);
  }

  /** Whether the options bar a cell, whatever its file says. */
  public boolean isDontUse(String cellName) {
    return barred.contains(cellName);
  }

  /** The cells that covering leaves out only for their several outputs, such as adders. */
  public List<LibraryCell> multiOutputCells() {
    return Collections.unmodifiableList(multiOutput);
  }

  /** Any combinational cell, usable or not, as a netlist that is read may hold it. */
  public Optional<LibraryCell> find(String cellName) {
    return Optional.ofNullable(combinational.get(cellName));
  }

  /** Any cell at all, flip-flops and fillers too. */
  public Optional<CellModel> model(String cellName) {
    return Optional.ofNullable(models.get(cellName));
  }

  /** The cell's stated area, or else the largest in the library. */
  public double area(CellModel cell) {
    return cell.statedArea().orElse(largestArea);
  }

  public Map<LeftOut, Integer> leftOut() {
    return Collections.unmodifiableMap(leftOut);
  }

  /** Present with Liberty, whose delays are in picoseconds. Genlib has no units. */
  public Optional<OperatingPoint> operatingPoint() {
    return Optional.ofNullable(operatingPoint);
  }

  /**
   * Whether netlists are timed under load: all files are Liberty, with delays and pin capacitances,
   * and the options chose no operating point.
   */
  public boolean timesUnderLoad() {
    return timesUnderLoad;
  }

  /** Those of the first Liberty file, in which a constraint file gives its figures. */
  public Optional<LibertyUnits> units() {
    return files.stream().flatMap(file -> file.units().stream()).findFirst();
  }

  public List<WireLoadModel> wireLoads() {
    return files.stream().flatMap(file -> file.wireLoads().stream()).toList();
  }

  /** The model that the first file names as its {@code default_wire_load}. */
  public Optional<WireLoadModel> defaultWireLoad() {
    return wireLoads().stream()
        .filter(model -> model.name().equals(files.get(0).defaultWireLoad()))
        .findFirst();
  }

  /** What the user should be told. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  /** Returns why the cell is left out, if it is. */
  private @Nullable LeftOut add(
      CellModel model, List<NamePattern> dontUse, OperatingPoint point, double slowestInLibrary) {
    if (dontUse.stream().anyMatch(pattern -> pattern.fits(model.name()))) {
      barred.add(model.name());
    }
    Cell logic = model.logic();
    if (logic == null) {
      KeptCell kept = model.kept();
      if (kept != null
          && kept.kind() == KeptCell.Kind.REGISTER
          && model.isGeneralPurpose()
          && !isDontUse(model.name())) {
        registers.add(model);
      }
      return model.leftOut();
    }
    var cell = new LibraryCell(logic, area(model), delays(model, logic, point, slowestInLibrary));
    combinational.put(model.name(), cell);
    if (logic.outputPins().size() > 1 && cell.inputCount() > 0) {
      if (!isDontUse(model.name()) && model.leftOut() == null) {
        multiOutput.add(cell);
      }
      return LeftOut.MULTI_OUTPUT;
    }
    if (isDontUse(model.name())) {
      return LeftOut.DONT_USE;
    }
    for (int i = 0; i < logic.outputPins().size() && model.leftOut() == null; i++) {
      usable.add(new LibraryCell(logic.output(i), cell.area(), cell.delays()));
    }
    return model.leftOut();
  }

  private void takeNotes(List<NamePattern> dontUse, boolean hasTiming) {
    for (NamePattern pattern : dontUse) {
      if (models.keySet().stream().noneMatch(pattern::fits)) {
        notes.add("the dont-use pattern " + Source.quote(pattern.text()) + " fits no cell");
      }
    }
    List<String> withoutArea =
        usable.stream()
            .map(LibraryCell::name)
            .distinct()
            .filter(cell -> model(cell).orElseThrow().statedArea().isEmpty())
            .map(Source::quote)
            .toList();
    if (!withoutArea.isEmpty()) {
      notes.add(
          name
              + (withoutArea.size() == 1 ? ": the cell " : ": each of the cells ")
              + Source.abridge(withoutArea, ", ")
              + " has no area, and is given the library's largest, "
              + largestArea);
    }
    if (!hasTiming) {
      notes.add(name + ": no cell has timing, so each is given a delay of 1");
    } else if (operatingPoint != null && operatingPoint.load() == 0) {
      notes.add(name + ": the delay tables are read at a load of 0, which understates delays");
    }
  }

  /** A pin without timing is as slow as the rest of its cell, or else of the library. */
  private static List<Double> delays(
      CellModel model, Cell logic, OperatingPoint point, double slowestInLibrary) {
    double fallback = slowestArc(model.arcs(), point);
    if (fallback < 0) {
      fallback = slowestInLibrary < 0 ? 1 : slowestInLibrary;
    }
    var delays = new ArrayList<Double>();
    for (String pin : logic.inputPins()) {
      List<TimingArc> arcs = model.arcsFrom(pin);
      delays.add(arcs.isEmpty() ? fallback : slowestArc(arcs, point));
    }
    return delays;
  }

  /** Negative if there is no arc. */
  private static double slowestArc(List<TimingArc> arcs, OperatingPoint point) {
    double slowest = -1;
    for (TimingArc arc : arcs) {
      slowest = Math.max(slowest, Math.max(0, arc.delay().at(point.slew(), point.load())));
    }
    return slowest;
  }
}
