package dev.gatesmith.agents.llm;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Removes keys from text before it is stored or shown. */
final class Secrets {
  private static final String REDACTED = "[key]";

  /** A shorter value is a local server's placeholder, and replacing it would mangle code. */
  private static final int MIN_LENGTH = 8;

  private static final Pattern VARIABLE =
      Pattern.compile("(?i)(.*_)?(API_?KEY|KEY|TOKEN|SECRET|PASSWORD)");

  /** A credential in a header, a JSON member or a query string. Group 1 is its label. */
  private static final Pattern LABELLED =
      Pattern.compile(
          "(?i)((?:authorization|api[-_]?key)[\"']?[:=] ?[\"']?(?:(?:bearer|basic) )?|bearer |[?&]key=)"
              + "[^\\s\"'&]{"
              + MIN_LENGTH
              + ",}");

  private final List<String> values;

  Secrets(Map<String, String> environment) {
    // Longest first, in case one value contains another.
    values =
        environment.entrySet().stream()
            .filter(variable -> VARIABLE.matcher(variable.getKey()).matches())
            .map(variable -> variable.getValue().strip())
            .filter(value -> value.length() >= MIN_LENGTH)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  /** Replaces the values of the environment's secret variables. */
  String redact(String text) {
    String redacted = text;
    for (String value : values) {
      redacted = redacted.replace(value, REDACTED);
    }
    return redacted;
  }

  /** Also replaces whatever is labelled as a key, such as one that a command reads from a file. */
  String redactDiagnostics(String text) {
    return LABELLED.matcher(redact(text)).replaceAll("$1" + REDACTED);
  }
}
