package dev.gatesmith.cells.library;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How to read a library.
 *
 * @param dontUse patterns of whole cell names, with the shell's {@code *}, {@code ?} and {@code
 *     [...]}
 * @param slew the input transition at which Liberty's tables are read, in picoseconds
 * @param load the output load at which Liberty's tables are read, in femtofarads
 */
public record LibraryOptions(List<String> dontUse, OptionalDouble slew, OptionalDouble load) {
  public static final LibraryOptions DEFAULT =
      new LibraryOptions(List.of(), OptionalDouble.empty(), OptionalDouble.empty());

  public LibraryOptions {
    dontUse = List.copyOf(dontUse);
  }
}
