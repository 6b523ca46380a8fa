package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a component's file says outside its logic: its opening comments, and where it starts. */
final class FileHeader {
  private FileHeader() {}

  /** The lines of the comments before the first code, in Verilog's or BLIF's syntax. */
  static List<String> comments(Source source) {
    var comments = new ArrayList<String>();
    boolean isInBlock = false;
    for (String raw : (Iterable<String>) textOf(source).lines()::iterator) {
      String line = raw.strip();
      if (isInBlock || line.startsWith("/*")) {
        int end = line.indexOf("*/", isInBlock ? 0 : 2);
        comments.add(
            withoutStars(line.substring(isInBlock ? 0 : 2, end < 0 ? line.length() : end)));
        isInBlock = end < 0;
        if (!isInBlock && end + 2 < line.length()) {
          break;
        }
      } else if (line.startsWith("//") || line.startsWith("#")) {
        comments.add(line.replaceFirst("^(/+|#+) ?", ""));
      } else if (!line.isEmpty() && !line.startsWith("`timescale")) {
        break;
      }
    }
    comments.removeIf(String::isBlank);
    return comments;
  }

  /** The line that declares a Verilog module or a BLIF model; 1 in other formats. */
  static int lineOfModule(Source source, String module) {
    String text = textOf(source);
    Matcher declaration =
        Pattern.compile(
                "(?:\\bmodule\\s+\\\\?|\\.model\\s+)" + Pattern.quote(module) + "(?![\\w$])")
            .matcher(text);
    return declaration.find()
        ? 1 + (int) text.chars().limit(declaration.start()).filter(c -> c == '\n').count()
        : 1;
  }

  private static String withoutStars(String line) {
    return line.replaceAll("^\\*+|(?<!\\*)\\*++$", "").strip();
  }

  private static String textOf(Source source) {
    return source.text(0, source.bytes().length);
  }
}
