package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.text.Source;
import java.util.Locale;
import java.util.Map;

/**
 * The units in which a Liberty library, and a constraint file written for it, give their figures.
 *
 * @param time in picoseconds
 * @param capacitance in femtofarads
 */
public record LibertyUnits(double time, double capacitance) {
  /** Nanoseconds and picofarads, which hold where a library states no unit. */
  public static final LibertyUnits DEFAULT = new LibertyUnits(1e3, 1e3);

  private static final Map<String, Double> PICOSECONDS =
      Map.of("fs", 1e-3, "ps", 1.0, "ns", 1e3, "us", 1e6);
  private static final Map<String, Double> FEMTOFARADS = Map.of("ff", 1.0, "pf", 1e3, "nf", 1e6);
  private static final Map<String, Double> KILOHMS = Map.of("ohm", 1e-3, "kohm", 1.0);

  static LibertyUnits of(LibertyGroup library, Source source) {
    return new LibertyUnits(
        library.first("time_unit").map(at -> size(at, PICOSECONDS, source)).orElse(DEFAULT.time),
        library
            .first("capacitive_load_unit")
            .map(at -> size(at, FEMTOFARADS, source))
            .orElse(DEFAULT.capacitance));
  }

  /** The library's unit of resistance in kilohms, which is also the default. */
  static double resistance(LibertyGroup library, Source source) {
    return library
        .first("pulling_resistance_unit")
        .map(at -> size(at, KILOHMS, source))
        .orElse(1.0);
  }

  /** Reads {@code 10ps} or {@code (1, pf)}. */
  private static double size(LibertyGroup attribute, Map<String, Double> units, Source source) {
    String text = String.join("", attribute.arguments()).strip().toLowerCase(Locale.ROOT);
    int split = text.length();
    while (split > 0 && Character.isLetter(text.charAt(split - 1))) {
      split--;
    }
    Double unit = units.get(text.substring(split));
    double count =
        unit == null
            ? 0
            : Numbers.parse(text.substring(0, split), "a unit's size", source, attribute.line());
    if (unit == null || count <= 0) {
      throw source.error(
          attribute.line(), "unknown " + attribute.kind() + " " + Source.quote(text));
    }
    return count * unit;
  }
}
