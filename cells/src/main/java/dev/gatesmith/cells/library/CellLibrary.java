package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cells of one or more library files. Immutable. */
public final class CellLibrary {
  private final String name;
  private final @Nullable Conditions conditions;
  private final List<LibraryCell> usable = new ArrayList<>();
  private final Map<String, LibraryCell> combinational = new HashMap<>();
  private final Map<LeftOut, Integer> leftOut = new EnumMap<>(LeftOut.class);
  private final List<String> notes = new ArrayList<>();

  private CellLibrary(
      String name, List<Entry> entries, List<String> dontUse, @Nullable Conditions conditions) {
    this.name = name;
    this.conditions = conditions;
    Conditions point = conditions == null ? new Conditions(0, 0) : conditions;
    double slowest = -1;
    for (Entry entry : entries) {
      slowest = Math.max(slowest, slowestArc(entry.arcs(), point));
    }
    var names = new HashSet<String>();
    for (Entry entry : entries) {
      LeftOut reason =
          names.add(entry.name()) ? add(entry, dontUse, point, slowest) : LeftOut.REPEATED;
      if (reason != null) {
        leftOut.put(reason, leftOut.getOrDefault(reason, 0) + 1);
      }
    }
    for (String pattern : dontUse) {
      if (names.stream().noneMatch(cell -> LibraryOptions.fits(cell, pattern))) {
        notes.add("the dont-use pattern " + Source.quote(pattern) + " fits no cell");
      }
    }
    if (slowest < 0) {
      notes.add(name + ": no cell has timing, so each is given a delay of 1");
    }
  }

  private CellLibrary(List<LibraryCell> cells) {
    name = "the library";
    conditions = null;
    usable.addAll(cells);
    cells.forEach(cell -> combinational.putIfAbsent(cell.name(), cell));
  }

  /** A library that maps like the one whose {@link #usableCells} these are. */
  public static CellLibrary of(List<LibraryCell> usableCells) {
    return new CellLibrary(usableCells);
  }

  /** Reads genlib and Liberty files, gzipped or not. Of two cells with one name, the first wins. */
  public static CellLibrary read(List<Path> files, LibraryOptions options) {
    var entries = new ArrayList<Entry>();
    var names = new ArrayList<String>();
    boolean hasLiberty = false;
    for (Path file : files) {
      Source source = Source.read(file, Limits.DEFAULT);
      boolean isGenlib = GenlibReader.recognizes(source) || hasGenlibName(source);
      entries.addAll(isGenlib ? GenlibReader.read(source) : LibertyReader.read(source));
      names.add(source.name());
      hasLiberty |= !isGenlib;
    }
    Conditions conditions = hasLiberty ? Conditions.of(entries, options) : null;
    return new CellLibrary(String.join(", ", names), entries, options.dontUse(), conditions);
  }

  /** The files' names, for messages. */
  public String name() {
    return name;
  }

  /** What the mapper may use, in the files' order. Each has one output. */
  public List<LibraryCell> usableCells() {
    return Collections.unmodifiableList(usable);
  }

  /** Any combinational cell, usable or not, as a netlist that is read may hold it. */
  public Optional<LibraryCell> find(String cellName) {
    return Optional.ofNullable(combinational.get(cellName));
  }

  public Map<LeftOut, Integer> leftOut() {
    return Collections.unmodifiableMap(leftOut);
  }

  /** Present with Liberty, whose delays are in picoseconds. Genlib has no units. */
  public Optional<Conditions> conditions() {
    return Optional.ofNullable(conditions);
  }

  /** What the user should be told. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  /** A damaged genlib file is known by its name, and so gets genlib's error messages. */
  private static boolean hasGenlibName(Source source) {
    return source.name().endsWith(".genlib") || source.name().endsWith(".genlib.gz");
  }

  /** Returns why the cell is left out, if it is. */
  private @Nullable LeftOut add(
      Entry entry, List<String> dontUse, Conditions point, double slowestInLibrary) {
    Cell logic = entry.logic();
    if (logic == null) {
      return entry.leftOut();
    }
    var cell = new LibraryCell(logic, entry.area(), delays(entry, point, slowestInLibrary));
    combinational.put(entry.name(), cell);
    if (logic.outputPins().size() > 1 && cell.inputCount() > 0) {
      return LeftOut.MULTI_OUTPUT;
    }
    for (String pattern : dontUse) {
      if (LibraryOptions.fits(entry.name(), pattern)) {
        return LeftOut.DONT_USE;
      }
    }
    for (int i = 0; i < logic.outputPins().size() && entry.leftOut() == null; i++) {
      usable.add(new LibraryCell(logic.output(i), cell.area(), cell.delays()));
    }
    return entry.leftOut();
  }

  /** A pin without timing is as slow as the rest of its cell, or else of the library. */
  private static List<Double> delays(Entry entry, Conditions point, double slowestInLibrary) {
    double fallback = slowestArc(entry.arcs(), point);
    if (fallback < 0) {
      fallback = slowestInLibrary < 0 ? 1 : slowestInLibrary;
    }
    var delays = new ArrayList<Double>();
    for (List<Entry.Arc> arcs : entry.arcs()) {
      delays.add(arcs.isEmpty() ? fallback : slowestArc(List.of(arcs), point));
    }
    return delays;
  }

  /** Negative if there is no arc. */
  private static double slowestArc(List<List<Entry.Arc>> arcsOfPins, Conditions point) {
    double slowest = -1;
    for (List<Entry.Arc> arcs : arcsOfPins) {
      for (Entry.Arc arc : arcs) {
        slowest = Math.max(slowest, arc.delay().at(point.slew(), point.load()));
      }
    }
    return slowest;
  }
}
