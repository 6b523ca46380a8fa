package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.library.OperatingPoint;
import dev.gatesmith.cells.library.WireLoadModel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The standard cells of one or more genlib or Liberty files. Immutable. */
public final class Library {
  private final CellLibrary cells;
  private final List<Path> files;
  private final LibraryOptions options;

  Library(List<Path> files, LibraryOptions options) {
    this.files = List.copyOf(files);
    this.options = options;
    cells = CellLibrary.read(files, options.internal());
  }

  /** The cells that mapping may use. */
  public int cellCount() {
    return (int) cells.usableCells().stream().map(LibraryCell::name).distinct().count();
  }

  /**
   * How many cells mapping leaves out for each reason that applies: {@code sequential}, {@code
   * three_state}, {@code multi_output}, {@code no_function}, {@code special_purpose}, {@code
   * too_wide}, {@code dont_use} and {@code repeated}.
   */
  public Map<String, Integer> leftOut() {
    var counts = new LinkedHashMap<String, Integer>();
    cells.leftOut().forEach((why, count) -> counts.put(why.name().toLowerCase(Locale.ROOT), count));
    return Collections.unmodifiableMap(counts);
  }

  /** In picoseconds, as all delays then are. Empty for genlib, which has no units. */
  public OptionalDouble slew() {
    return cells.operatingPoint().stream().mapToDouble(OperatingPoint::slew).findAny();
  }

  /** In femtofarads. Empty for genlib. */
  public OptionalDouble load() {
    return cells.operatingPoint().stream().mapToDouble(OperatingPoint::load).findAny();
  }

  /**
   * Whether delays follow each net's load and slew. They do if all files are Liberty, with delay
   * tables and pin capacitances, and the options gave no slew or load. If not, each pin has one
   * delay.
   */
  public boolean timesUnderLoad() {
    return cells.timesUnderLoad();
  }

  /** The name of the first file's {@code default_wire_load}, if it has one. */
  public Optional<String> defaultWireLoad() {
    return cells.defaultWireLoad().map(WireLoadModel::name);
  }

  /** What a user should know about how the files were read. */
  public List<String> notes() {
    return cells.notes();
  }

  List<Path> files() {
    return files;
  }

  LibraryOptions options() {
    return options;
  }

  CellLibrary internal() {
    return cells;
  }
}
