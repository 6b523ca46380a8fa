package dev.gatesmith.api;

import java.util.List;
import java.util.OptionalDouble;

/** How to read a cell library. Immutable: each {@code with} method returns a changed copy. */
public final class LibraryOptions {
  private final List<String> dontUse;
  private final OptionalDouble slew;
  private final OptionalDouble load;

  private LibraryOptions(List<String> dontUse, OptionalDouble slew, OptionalDouble load) {
    this.dontUse = dontUse;
    this.slew = slew;
    this.load = load;
  }

  /** Every cell that the files allow, at a slew and a load that are typical of the library. */
  public static LibraryOptions defaults() {
    return new LibraryOptions(List.of(), OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** Patterns of whole cell names, in which {@code *} and {@code ?} are wildcards. */
  public LibraryOptions withDontUse(List<String> patterns) {
    return new LibraryOptions(List.copyOf(patterns), slew, load);
  }

  /** The input transition at which Liberty's tables are read. */
  public LibraryOptions withSlew(double picoseconds) {
    return new LibraryOptions(dontUse, MapOptions.amount("the slew", picoseconds), load);
  }

  /** The output load at which Liberty's tables are read. */
  public LibraryOptions withLoad(double femtofarads) {
    return new LibraryOptions(dontUse, slew, MapOptions.amount("the load", femtofarads));
  }

  dev.gatesmith.cells.library.LibraryOptions internal() {
    return new dev.gatesmith.cells.library.LibraryOptions(dontUse, slew, load);
  }
}
