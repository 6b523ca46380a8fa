package dev.gatesmith.corpus.sample;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.cells.sdc.Overrides;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import java.io.ByteArrayInputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A cell library as the text of its files, which can be sent to another machine, and the conditions
 * under which its netlists are timed. A null leaves a condition at its default.
 */
public record CellTarget(List<Text> files, Conditions conditions) implements Serializable {
  /** A library file, not compressed. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  public record Text(String name, byte[] bytes) implements Serializable {}

  /** How the library is read, and what surrounds a netlist. */
  public record Conditions(
      List<String> dontUse,
      @Nullable Double slew,
      @Nullable Double load,
      @Nullable String driver,
      @Nullable Double outputLoad,
      @Nullable String wireLoad)
      implements Serializable {}

  public static CellTarget read(List<Path> paths, Conditions conditions) {
    return new CellTarget(
        paths.stream()
            .map(path -> new Text(path.toString(), Source.read(path, Limits.DEFAULT).bytes()))
            .toList(),
        conditions);
  }

  CellLibrary library() {
    List<Source> sources =
        files.stream()
            .map(
                file ->
                    Source.read(new ByteArrayInputStream(file.bytes), file.name, Limits.DEFAULT))
            .toList();
    return CellLibrary.parse(
        sources,
        new LibraryOptions(
            conditions.dontUse, optional(conditions.slew), optional(conditions.load)));
  }

  PortConditions ports(CellLibrary library) {
    return new Overrides(
            Optional.ofNullable(conditions.driver)
                .map(cell -> PortConditions.driver(library, cell)),
            optional(conditions.outputLoad),
            Optional.ofNullable(conditions.wireLoad)
                .map(model -> PortConditions.wireLoad(library, model)))
        .orTypical(library);
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
