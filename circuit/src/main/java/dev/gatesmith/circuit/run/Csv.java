package dev.gatesmith.circuit.run;

import java.util.List;
import java.util.StringJoiner;

/** Rows of comma-separated values, quoted as in RFC 4180. */
public final class Csv {
  /** A spreadsheet takes a cell that starts with one of these for a formula. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private Csv() {}

  /**
   * One line, with its line break. A {@link Number} is written as it is. Anything else is text, and
   * gets an apostrophe in front if a spreadsheet would otherwise run it.
   */
  public static String row(List<?> cells) {
    var line = new StringJoiner(",", "", "\n");
    for (Object cell : cells) {
      line.add(cell instanceof Number ? cell.toString() : text(cell.toString()));
    }
    return line.toString();
  }

  private static String text(String raw) {
    String start = raw.startsWith("\t") || raw.startsWith("\r") ? raw : raw.stripLeading();
    boolean isFormula = !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0;
    String text = isFormula ? "'" + raw : raw;
    // Semicolons and tabs separate cells under some locales.
    boolean needsQuotes = text.chars().anyMatch(c -> ",;\t\"\r\n".indexOf(c) >= 0);
    return needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
