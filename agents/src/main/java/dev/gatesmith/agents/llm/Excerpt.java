package dev.gatesmith.agents.llm;

/** One short printable line of what a server or a command said. Redact the text first. */
final class Excerpt {
  private static final int MAX_LENGTH = 300;

  private Excerpt() {}

  /** The start of the text, where a server puts its error message. */
  static String head(String text) {
    String line = oneLine(text);
    return line.substring(0, Math.min(line.length(), MAX_LENGTH));
  }

  /** The end of the text, where a program puts its error message. */
  static String tail(String text) {
    String line = oneLine(text);
    return line.substring(Math.max(0, line.length() - MAX_LENGTH));
  }

  /** The message, followed by the excerpt if there is one. */
  static String after(String message, String excerpt) {
    return excerpt.isEmpty() ? message : message + ": " + excerpt;
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
  }
}
