package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;

/** Reads the numbers and lines of an AIGER file, and counts its lines. */
final class AigerScanner {
  private static final long TOO_LARGE = 1L << 53;

  private final Source source;
  private final byte[] bytes;
  private int at;
  private int line = 1;

  AigerScanner(Source source) {
    this.source = source;
    bytes = source.bytes();
  }

  int line() {
    return line;
  }

  int remaining() {
    return bytes.length - at;
  }

  BadInputException error(String cause) {
    return source.error(line, cause);
  }

  BadInputException errorAt(int earlierLine, String cause) {
    return source.error(earlierLine, cause);
  }

  /** The next byte, or -1 at the end. */
  int peek() {
    return at < bytes.length ? bytes[at] & 0xff : -1;
  }

  int take() {
    return at < bytes.length ? bytes[at++] & 0xff : -1;
  }

  boolean atLineEnd() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\r') {
      at++;
    }
    return at == bytes.length || bytes[at] == '\n';
  }

  void skipBlankLines() {
    while (atLineEnd() && at < bytes.length) {
      endLine();
    }
  }

  void endLine() {
    if (!atLineEnd()) {
      throw error("expected the end of the line, found " + Source.quote(restOfLine()));
    }
    take();
    line++;
  }

  long number(String what) {
    if (atLineEnd()) {
      throw error((remaining() == 0 ? "the file is cut short: expected " : "expected ") + what);
    }
    int start = at;
    long value = 0;
    while (peek() >= '0' && peek() <= '9') {
      value = 10 * value + take() - '0';
      if (value > TOO_LARGE) {
        throw error(what + " is out of range");
      }
    }
    if (at == start) {
      throw error("expected " + what + ", found " + Source.quote(restOfLine()));
    }
    return value;
  }

  /** A number of the binary gate section: seven bits a byte, lowest first. */
  long delta() {
    long value = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 7) {
      int next = take();
      if (next < 0) {
        throw error("the file is cut short within its gates");
      }
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw error("a gate's literal is out of range");
  }

  /** Leaves the scanner before the line's end. */
  String restOfLine() {
    int start = at;
    while (at < bytes.length && bytes[at] != '\n') {
      at++;
    }
    int end = at;
    while (end > start && bytes[end - 1] == '\r') {
      end--;
    }
    return source.text(start, end);
  }
}
