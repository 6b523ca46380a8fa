package dev.gatesmith.formats;

import dev.gatesmith.circuit.text.Source;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells a file's format from its first line that is no comment. */
final class FormatDetector {
  private static final int EXAMINED_BYTES = 1000;

  /** The first that matches wins. */
  private static final List<Map.Entry<String, Format>> OPENINGS =
      List.of(
          Map.entry("aig\\s+\\d", Format.AIGER),
          Map.entry("aag\\s+\\d", Format.ASCII_AIGER),
          Map.entry("\\.(i|o|p|type|mv)\\s", Format.PLA),
          Map.entry("\\.[a-z]", Format.BLIF),
          Map.entry("//|/\\*|\\(\\*|`|(macro)?module\\b", Format.VERILOG),
          Map.entry("(IN|OUT)ORDER\\s*=|[^\\s=]+\\s*=[^\\n#]*;", Format.EQN),
          Map.entry("\\d+[ \\t]+\\d+[ \\t\\r]*\\n", Format.BRISTOL),
          Map.entry("(?i)(in|out)put\\s*\\(|[^\\s=]+\\s*=\\s*\\w+", Format.BENCH),
          Map.entry("[01]+(\\s|$)", Format.TRUTH),
          Map.entry("digraph\\b", Format.DOT),
          Map.entry("(?s)<.*<graphml", Format.GRAPHML));

  private FormatDetector() {}

  static Format of(Source source) {
    byte[] bytes = source.bytes();
    int at = 0;
    int line = 1;
    boolean comment = false;
    for (; at < bytes.length; at++) {
      line += bytes[at] == '\n' ? 1 : 0;
      comment = bytes[at] == '#' || (comment && bytes[at] != '\n');
      if (!comment && !Character.isWhitespace(bytes[at])) {
        break;
      }
    }
    if (at == bytes.length) {
      throw source.error(1, "the file is empty but for comments");
    }
    String opening = source.text(at, Math.min(bytes.length, at + EXAMINED_BYTES));
    for (Map.Entry<String, Format> entry : OPENINGS) {
      if (Pattern.compile(entry.getKey()).matcher(opening).lookingAt()) {
        return entry.getValue();
      }
    }
    throw source.error(
        line,
        "this is not AIGER, BLIF, Verilog, BENCH, EQN, Bristol Fashion, PLA or a truth table");
  }
}
