package dev.gatesmith.formats;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.text.Limits;
import java.util.Optional;
import java.util.function.Function;

/**
 * How to read a circuit file.
 *
 * @param format if empty, the extension or else the content decides
 * @param top the module or model to read; if empty, the reader finds it
 * @param cells finds a library's cells by name; if empty, a mapped netlist is refused
 */
public record ReadOptions(
    Optional<Format> format,
    Optional<String> top,
    Optional<Function<String, Optional<Cell>>> cells,
    Limits limits) {
  public static final ReadOptions DEFAULT =
      new ReadOptions(Optional.empty(), Optional.empty(), Optional.empty(), Limits.DEFAULT);

  public ReadOptions withFormat(Format given) {
    return new ReadOptions(Optional.of(given), top, cells, limits);
  }

  public ReadOptions withTop(String name) {
    return new ReadOptions(format, Optional.of(name), cells, limits);
  }

  public ReadOptions withCells(Function<String, Optional<Cell>> library) {
    return new ReadOptions(format, top, Optional.of(library), limits);
  }

  public ReadOptions withLimits(Limits given) {
    return new ReadOptions(format, top, cells, given);
  }
}
