package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * How a reader resolves what a netlist leaves open: its top, its cells and its undriven nets.
 *
 * @param top the module to read; if empty, the reader finds it
 * @param cells finds a library's cells by name; empty if no library was given
 * @param keptCells finds the library's cells that are not combinational
 */
public record LinkOptions(
    Optional<String> top,
    Optional<Function<String, Optional<Cell>>> cells,
    Function<String, Optional<KeptCell>> keptCells,
    Undriven undriven) {
  private static final Pattern SUPPLY_NAME =
      Pattern.compile("(?i)V(DD|SS|CC|PWR|GND)\\w{0,8}|V[PN][BW]|GND");
  private static final String IN_ANOTHER_FILE =
      "; if another file defines it, include that file with --with";

  /** One of Yosys's or ABC's own cells, unless the library has a cell of that name. */
  public Optional<BuiltInCell> builtInCell(String name) {
    return BuiltInCell.named(name)
        .filter(cell -> cells.flatMap(library -> library.apply(name)).isEmpty());
  }

  /** Whether a pin is named as libraries name their supplies and wells. */
  public static boolean isSupplyName(String pin) {
    return SUPPLY_NAME.matcher(pin).matches();
  }

  public boolean hasCell(String name) {
    return cells.flatMap(library -> library.apply(name)).isPresent()
        || keptCells.apply(name).isPresent();
  }

  /**
   * A register, physical cell or macro of the library. Liberty files often lack the taps and
   * fillers, so an unknown cell with only supplies among its connected pins is taken for one.
   */
  public Optional<KeptCell> keptCell(String name, List<String> pins, Source source) {
    if (cells.isEmpty() || hasCell(name) || !pins.stream().allMatch(LinkOptions::isSupplyName)) {
      return keptCells.apply(name);
    }
    source.note(
        Source.quote(name)
            + " is not in the library and has no signal pins, so it is a physical cell of area 0");
    return Optional.of(KeptCell.withoutBehaviour(name, List.of(), List.of(), Set.of(), false));
  }

  /** The library's logic cell for an instance of something that the file does not define. */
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
      advice = "the library has no cell of that name" + IN_ANOTHER_FILE;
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
