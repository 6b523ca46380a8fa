package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What one genlib or Liberty file holds.
 *
 * @param units empty for genlib
 * @param defaultWireLoad the name of one of the wire-load models, or empty
 */
record LibraryFile(
    String name,
    List<CellModel> cells,
    Optional<LibertyUnits> units,
    List<WireLoadModel> wireLoads,
    String defaultWireLoad) {

  static LibraryFile read(Path file) {
    return parse(Source.read(file, Limits.DEFAULT));
  }

  static LibraryFile parse(Source source) {
    return GenlibReader.recognizes(source) || hasGenlibName(source)
        ? new LibraryFile(source.name(), GenlibReader.read(source), Optional.empty(), List.of(), "")
        : readLiberty(source);
  }

  private static LibraryFile readLiberty(Source source) {
    List<LibertyGroup> libraries = LibertyParser.parse(source).all("library");
    if (libraries.isEmpty()) {
      throw source.error(1, "not a cell library: expected Liberty's 'library' or genlib's 'GATE'");
    }
    var cells = new ArrayList<CellModel>();
    var wireLoads = new ArrayList<WireLoadModel>();
    for (LibertyGroup library : libraries) {
      var timing = new LibertyTiming(source, library);
      List<LibertyGroup> types = library.all("type");
      for (LibertyGroup cell : library.all("cell")) {
        cells.add(LibertyCellReader.read(source, timing, cell, types));
      }
      for (LibertyGroup model : library.all("wire_load")) {
        wireLoads.add(timing.wireLoad(model));
      }
    }
    LibertyGroup first = libraries.get(0);
    return new LibraryFile(
        source.name(),
        cells,
        Optional.of(LibertyUnits.of(first, source)),
        wireLoads,
        first.text("default_wire_load"));
  }

  /** A damaged genlib file is known by its name, and so gets genlib's error messages. */
  private static boolean hasGenlibName(Source source) {
    return source.name().endsWith(".genlib") || source.name().endsWith(".genlib.gz");
  }
}
