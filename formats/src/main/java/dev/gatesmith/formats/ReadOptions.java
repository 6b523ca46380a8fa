package dev.gatesmith.formats;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.formats.nets.Undriven;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How to read a circuit file.
 *
 * @param format if empty, the extension or else the content decides
 * @param top the module or model to read; if empty, the reader finds it
 * @param cells finds a library's cells by name; if empty, a mapped netlist is refused
 * @param keptCells finds the library's cells that are not combinational
 * @param moduleFiles further files, whose modules or models the file may instantiate
 */
public record ReadOptions(
    Optional<Format> format,
    Optional<String> top,
    Optional<Function<String, Optional<Cell>>> cells,
    Function<String, Optional<KeptCell>> keptCells,
    List<Path> moduleFiles,
    Undriven undriven,
    Limits limits) {
  public static final ReadOptions DEFAULT =
      new ReadOptions(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          name -> Optional.empty(),
          List.of(),
          Undriven.REFUSE,
          Limits.DEFAULT);

  public ReadOptions {
    moduleFiles = List.copyOf(moduleFiles);
  }

  public ReadOptions withFormat(Format given) {
    return new ReadOptions(
        Optional.of(given), top, cells, keptCells, moduleFiles, undriven, limits);
  }

  public ReadOptions withTop(String name) {
    return new ReadOptions(
        format, Optional.of(name), cells, keptCells, moduleFiles, undriven, limits);
  }

  public ReadOptions withCells(Function<String, Optional<Cell>> library) {
    return new ReadOptions(
        format, top, Optional.of(library), keptCells, moduleFiles, undriven, limits);
  }

  public ReadOptions withKeptCells(Function<String, Optional<KeptCell>> library) {
    return new ReadOptions(format, top, cells, library, moduleFiles, undriven, limits);
  }

  public ReadOptions withModuleFiles(List<Path> files) {
    return new ReadOptions(format, top, cells, keptCells, files, undriven, limits);
  }

  public ReadOptions withUndriven(Undriven treatment) {
    return new ReadOptions(format, top, cells, keptCells, moduleFiles, treatment, limits);
  }

  public ReadOptions withLimits(Limits given) {
    return new ReadOptions(format, top, cells, keptCells, moduleFiles, undriven, given);
  }
}
