package dev.gatesmith.cells.library;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How to read a library.
 *
 * @param dontUse patterns of whole cell names, in which {@code *} and {@code ?} are wildcards
 * @param slew the input transition at which Liberty's tables are read, in picoseconds
 * @param load the output load at which Liberty's tables are read, in femtofarads
 */
public record LibraryOptions(List<String> dontUse, OptionalDouble slew, OptionalDouble load) {
  public static final LibraryOptions DEFAULT =
      new LibraryOptions(List.of(), OptionalDouble.empty(), OptionalDouble.empty());

  public LibraryOptions {
    dontUse = List.copyOf(dontUse);
  }

  /** Whether a name fits a pattern. Takes time in proportion to the product of their lengths. */
  static boolean fits(String name, String pattern) {
    int afterStar = -1;
    int retryFrom = 0;
    int at = 0;
    for (int i = 0; i < name.length(); ) {
      char wanted = at < pattern.length() ? pattern.charAt(at) : 0;
      if (wanted == '*') {
        afterStar = ++at;
        retryFrom = i;
      } else if (at < pattern.length() && (wanted == '?' || wanted == name.charAt(i))) {
        at++;
        i++;
      } else if (afterStar >= 0) {
        at = afterStar;
        i = ++retryFrom;
      } else {
        return false;
      }
    }
    return pattern.substring(at).replace("*", "").isEmpty();
  }
}
