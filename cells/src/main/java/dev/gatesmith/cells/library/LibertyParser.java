package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.List;

/** Liberty's syntax. Groups about power, noise and currents, most of a file, are passed over. */
final class LibertyParser {
  private static final int MAX_NESTING = 50;
  private static final int END = -1;
  private static final List<String> UNUSED_GROUPS =
      List.of("power", "current", "ccsn_", "ecsm_", "ocv_", "receiver_");

  private static final boolean[] IS_MARK = new boolean[256];

  static {
    for (char mark : new char[] {'{', '}', '"', '/', '\\', '\n'}) {
      IS_MARK[mark] = true;
    }
  }

  private final Source source;
  private final byte[] bytes;
  private int position;
  private int line = 1;

  private LibertyParser(Source source) {
    this.source = source;
    bytes = source.bytes();
  }

  /** The whole file, as a group around its statements. */
  static LibertyGroup parse(Source source) {
    var parser = new LibertyParser(source);
    List<LibertyGroup> statements = parser.statements(0);
    if (parser.peek() != END) {
      throw source.error(parser.line, "this '}' closes nothing");
    }
    return new LibertyGroup("", List.of(), statements, 1);
  }

  private List<LibertyGroup> statements(int nesting) {
    if (nesting > MAX_NESTING) {
      throw source.error(line, "groups are nested more than " + MAX_NESTING + " deep");
    }
    var statements = new ArrayList<LibertyGroup>();
    for (int c = skipGaps(); c != END && c != '}'; c = skipGaps()) {
      if (c == ';') {
        position++;
      } else {
        statements.add(statement(nesting));
      }
    }
    return statements;
  }

  private LibertyGroup statement(int nesting) {
    int start = line;
    String kind = peek() == '"' ? quoted() : until(" \t\r\n:=(){};\"");
    int mark = skipGaps();
    if (kind.isEmpty() || (mark != ':' && mark != '=' && mark != '(')) {
      throw source.error(start, "expected a Liberty attribute or group at " + Source.quote(kind));
    }
    position++;
    if (mark != '(') {
      return new LibertyGroup(kind, List.of(simpleValue()), List.of(), start);
    }
    if (kind.equals("include_file")) {
      throw source.error(start, "include_file is not supported: put that file's text in its place");
    }
    List<String> arguments = arguments(kind, start);
    List<LibertyGroup> children = List.of();
    if (skipGaps() == '{') {
      position++;
      if (isUnused(kind)) {
        skipBody();
      } else {
        children = statements(nesting + 1);
      }
      if (peek() != '}') {
        throw unclosed("the group " + Source.quote(kind), start);
      }
      position++;
    }
    return new LibertyGroup(kind, arguments, children, start);
  }

  /** Without quotes, a value runs to its semicolon or the end of its line. */
  private String simpleValue() {
    if (skipGaps() == '"') {
      return quoted();
    }
    var value = new StringBuilder(until(";\n}"));
    while (isContinuation() || startsWith('/', '*')) {
      int before = line;
      boolean continued = isContinuation();
      skipGaps();
      if (line > before && !continued) {
        break;
      }
      value.append(' ').append(until(";\n}"));
    }
    return value.toString().strip();
  }

  private List<String> arguments(String kind, int start) {
    var arguments = new ArrayList<String>();
    for (int c = skipGaps(); c != ')'; c = skipGaps()) {
      if (c == END || c == '{' || c == '}') {
        throw unclosed("the bracket after " + Source.quote(kind), start);
      } else if (c == ',') {
        position++;
      } else {
        arguments.add(c == '"' ? quoted() : until(" \t\r\n,){}\""));
      }
    }
    position++;
    return arguments;
  }

  private static boolean isUnused(String kind) {
    for (String part : UNUSED_GROUPS) {
      if (kind.contains(part)) {
        return true;
      }
    }
    return false;
  }

  private void skipBody() {
    int open = 0;
    for (int c = nextMark(); c != END && (c != '}' || open > 0); c = nextMark()) {
      if (c == '"') {
        skipString();
      } else if (isComment()) {
        skipComment();
      } else {
        open += c == '{' ? 1 : c == '}' ? -1 : 0;
        advance();
      }
    }
  }

  /** Moves to the next byte that may open or close something, or that ends a line. */
  private int nextMark() {
    int at = position;
    while (at < bytes.length && !IS_MARK[bytes[at] & 0xFF]) {
      at++;
    }
    position = at;
    return peek();
  }

  private String quoted() {
    int start = position + 1;
    skipString();
    return source.text(start, position - 1);
  }

  private void skipString() {
    int start = line;
    advance();
    while (nextMark() != '"') {
      if (peek() == END) {
        throw unclosed("a string", start);
      }
      position += startsWith('\\', '"') ? 1 : 0;
      advance();
    }
    position++;
  }

  private String until(String stops) {
    int start = position;
    while (peek() != END && stops.indexOf(peek()) < 0 && !isContinuation() && !isComment()) {
      position++;
    }
    return source.text(start, position);
  }

  /** Passes white space, comments and line continuations, and returns what comes next. */
  private int skipGaps() {
    while (true) {
      int c = peek();
      if ((c != END && c <= ' ') || isContinuation()) {
        advance();
      } else if (isComment()) {
        skipComment();
      } else {
        return c;
      }
    }
  }

  private void skipComment() {
    int start = line;
    boolean isBlock = startsWith('/', '*');
    position += 2;
    while (peek() != END && !(isBlock ? startsWith('*', '/') : peek() == '\n')) {
      advance();
    }
    if (isBlock && peek() == END) {
      throw unclosed("a comment", start);
    }
    position += isBlock ? 2 : 0;
  }

  private boolean isComment() {
    return startsWith('/', '*') || startsWith('/', '/');
  }

  private boolean isContinuation() {
    return peek() == '\\' && (position + 1 == bytes.length || bytes[position + 1] <= ' ');
  }

  private boolean startsWith(char first, char second) {
    return peek() == first && position + 1 < bytes.length && bytes[position + 1] == second;
  }

  private int peek() {
    return position < bytes.length ? bytes[position] & 0xFF : END;
  }

  private void advance() {
    line += bytes[position++] == '\n' ? 1 : 0;
  }

  private BadInputException unclosed(String what, int start) {
    return source.error(start, what + " is never closed");
  }
}
