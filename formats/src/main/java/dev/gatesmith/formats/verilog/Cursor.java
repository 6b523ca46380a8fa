package dev.gatesmith.formats.verilog;

import java.util.function.IntPredicate;

/** A position in text that still has directives. Each character stands for one byte. */
final class Cursor {
  private final String text;
  private int at;

  Cursor(String text) {
    this.text = text;
  }

  boolean atEnd() {
    return at >= text.length();
  }

  /** Zero at the end. */
  char peek() {
    return atEnd() ? 0 : text.charAt(at);
  }

  boolean accept(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  void skipSpaces() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\r') {
      at++;
    }
  }

  /** Empty if no name comes next. */
  String name() {
    skipSpaces();
    return Keywords.startsName(peek()) ? piece() : "";
  }

  /** Takes a comment, a string, a word or an escaped name whole, and anything else singly. */
  String piece() {
    int start = at;
    if (accept("//")) {
      skipWhile(c -> c != '\n');
    } else if (accept("/*")) {
      int end = text.indexOf("*/", at);
      at = end < 0 ? text.length() : end + 2;
    } else if (accept("\"")) {
      while (!atEnd() && peek() != '\n' && !accept("\"")) {
        at += text.startsWith("\\\"", at) || text.startsWith("\\\\", at) ? 2 : 1;
      }
    } else if (accept("\\")) {
      skipWhile(c -> c > ' ');
    } else if (Keywords.continuesName(peek())) {
      skipWhile(Keywords::continuesName);
    } else if (!atEnd()) {
      at++;
    }
    return text.substring(start, at);
  }

  private void skipWhile(IntPredicate test) {
    while (!atEnd() && test.test(peek())) {
      at++;
    }
  }
}
