package dev.gatesmith.api;

import java.util.List;
import java.util.OptionalDouble;

/** How to read a cell library. Immutable: each {@code with} method returns a changed copy. */
public final class LibraryOptions extends Options<LibraryOptions> {
  private List<String> dontUse = List.of();
  private OptionalDouble slew = OptionalDouble.empty();
  private OptionalDouble load = OptionalDouble.empty();

  private LibraryOptions() {}

  /** Every cell that the files allow, at a slew and a load that are typical of the library. */
  public static LibraryOptions defaults() {
    return new LibraryOptions();
  }

  /** Patterns of whole cell names, in which {@code *} and {@code ?} are wildcards. */
  public LibraryOptions withDontUse(List<String> patterns) {
    return with(copy -> copy.dontUse = List.copyOf(patterns));
  }

  /** The input transition at which Liberty's tables are read. */
  public LibraryOptions withSlew(double picoseconds) {
    return with(copy -> copy.slew = MapOptions.amount("the slew", picoseconds));
  }

  /** The output load at which Liberty's tables are read. */
  public LibraryOptions withLoad(double femtofarads) {
    return with(copy -> copy.load = MapOptions.amount("the load", femtofarads));
  }

  dev.gatesmith.cells.library.LibraryOptions internal() {
    return new dev.gatesmith.cells.library.LibraryOptions(dontUse, slew, load);
  }
}
