package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * How a reader resolves what a netlist leaves open: its top, its cells and its undriven nets.
 *
 * @param top the module to read; if empty, the reader finds it
 * @param cells finds a library's cells by name; empty if no library was given
 */
public record LinkOptions(
    Optional<String> top, Optional<Function<String, Optional<Cell>>> cells, Undriven undriven) {
  private static final String IN_ANOTHER_FILE =
      "; if another file defines it, include that file with --with";

  /** One of Yosys's or ABC's own cells, unless the library has a cell of that name. */
  public Optional<BuiltInCell> builtInCell(String name) {
    return BuiltInCell.named(name)
        .filter(cell -> cells.flatMap(library -> library.apply(name)).isEmpty());
  }

  /** The library's cell for an instance of something that the file does not define. */
  public Cell cell(String name, Source source, int line) {
    Optional<Cell> cell = cells.flatMap(library -> library.apply(name));
    if (cell.isPresent()) {
      return cell.get();
    }
    String advice;
    if (name.startsWith("$")) {
      advice =
          "it is internal to Yosys, and only its simple gates, flip-flops and LUTs are read; run 'synth -flatten; async2sync; dffunmap' before writing";
    } else if (cells.isPresent()) {
      advice = "the library has no combinational cell of that name" + IN_ANOTHER_FILE;
    } else {
      advice = "if it is a library cell, give the library with --lib" + IN_ANOTHER_FILE;
    }
    throw source.error(line, "unknown module " + Source.quote(name) + ": " + advice);
  }

  /** The module that {@link #top} names, if it is given. */
  public <T> Optional<T> chosenTop(Map<String, T> modules, Source source) {
    if (top.isPresent() && !modules.containsKey(top.get())) {
      List<String> names = modules.keySet().stream().map(Source::quote).toList();
      throw BadInputException.in(
          source.name(),
          "no module " + Source.quote(top.get()) + "; the file has " + Source.abridge(names, ", "));
    }
    return top.map(modules::get);
  }
}
