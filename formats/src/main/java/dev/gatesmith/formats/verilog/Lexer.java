package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.NameTable;
import dev.gatesmith.circuit.text.Source;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits Verilog into tokens, one at a time. Names stay ranges of the text, to save allocation. */
final class Lexer {
  enum Kind {
    NAME,
    SYMBOL,
    NUMBER,
    STRING,
    END
  }

  /** Longest first. */
  private static final List<String> OPERATORS =
      List.of(
          "===", "!==", "<<<", ">>>", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "~&", "~|",
          "~^", "^~", "**", "+:", "-:");

  private static final String[] SINGLES = new String[128];
  private static final Pattern SYNTHESIS_SWITCH =
      Pattern.compile("/[/*]\\s*(?:synopsys|synthesis|pragma)\\s+translate_(on|off)\\b");
  private static final int LONGEST_SWITCH = 60;

  static {
    for (char c = 0; c < SINGLES.length; c++) {
      SINGLES[c] = String.valueOf(c).intern();
    }
  }

  private final Source source;
  private final byte[] bytes;
  private int at;
  private int nextLine;
  private Kind kind = Kind.END;
  private String symbol = "";
  private int start;
  private int nameStart;
  private int line;
  private final StringBuilder attributes = new StringBuilder();

  Lexer(Source source) {
    this.source = source;
    bytes = source.bytes();
    line = source.firstLine();
    nextLine = line;
    advance();
  }

  Source source() {
    return source;
  }

  Kind kind() {
    return kind;
  }

  /** The keyword, operator or system function; empty for other tokens. */
  String symbol() {
    return symbol;
  }

  int line() {
    return line;
  }

  int position() {
    return start;
  }

  /** The attributes before this token, with their brackets; empty if there are none. */
  String attributes() {
    return attributes.toString();
  }

  /** The token's text; an escaped name is without its backslash. */
  String text() {
    return source.text(nameStart, at);
  }

  boolean is(String expected) {
    return symbol.equals(expected);
  }

  /** Whether the token is this name, written plainly. */
  boolean isName(String name) {
    return kind == Kind.NAME
        && at - start == name.length()
        && bytes[start] == name.charAt(0)
        && text().equals(name);
  }

  boolean accept(String expected) {
    boolean found = is(expected);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String expected) {
    if (!accept(expected)) {
      throw expected("'" + expected + "'");
    }
  }

  /** Takes a name, and returns its number in the table. */
  int name(NameTable names) {
    requireName();
    int id = names.intern(nameStart, at);
    advance();
    return id;
  }

  String name() {
    requireName();
    String name = text();
    advance();
    return name;
  }

  BadInputException expected(String what) {
    return kind == Kind.END
        ? error("the file is cut short: expected " + what)
        : error("expected " + what + ", found " + Source.quote(text()));
  }

  BadInputException error(String cause) {
    return source.error(line, cause);
  }

  BadInputException unsupported(String what) {
    return Unsupported.at(source, line, what);
  }

  /** Goes back to a token whose position and line were noted. */
  void seek(int position, int positionLine) {
    at = position;
    nextLine = positionLine;
    advance();
  }

  /** Moves past the next semicolon, faster than token by token. */
  void skipStatement() {
    at = start;
    nextLine = line;
    while (at < bytes.length && bytes[at] != ';') {
      byte c = bytes[at];
      if (c == '/' || c == '\\' || c == '"' || (c == '(' && peek(1) == '*')) {
        advance();
        at = is(";") ? start : at;
      } else {
        step();
      }
    }
    advance();
    expect(";");
  }

  /** Extends a based number over its ? digits, which elsewhere are taken for the operator. */
  void includeWildcardDigits() {
    if (text().indexOf('\'') >= 0) {
      while (peek(0) == '?' || Keywords.continuesName(peek(0))) {
        at++;
      }
    }
  }

  void advance() {
    attributes.setLength(0);
    skipBlanks();
    start = at;
    nameStart = at;
    symbol = "";
    if (at == bytes.length) {
      kind = Kind.END;
      return;
    }
    line = nextLine;
    int c = bytes[at];
    if (Keywords.startsName(c) || c == '$') {
      skipName();
      symbol = c == '$' ? text() : Keywords.find(bytes, start, at);
      kind = symbol.isEmpty() ? Kind.NAME : Kind.SYMBOL;
    } else if (c == '\\' && peek(1) > ' ') {
      nameStart++;
      while (peek(0) > ' ') {
        at++;
      }
      kind = Kind.NAME;
    } else if (Keywords.isDigit(c) || c == '\'') {
      readNumber();
    } else if (c == '"') {
      readString();
    } else {
      readOperator(c);
    }
  }

  private void requireName() {
    if (kind != Kind.NAME) {
      throw expected("a name");
    }
  }

  private int peek(int ahead) {
    return at + ahead < bytes.length ? bytes[at + ahead] & 0xff : -1;
  }

  private void step() {
    nextLine += bytes[at++] == '\n' ? 1 : 0;
  }

  private void skipName() {
    int end = at;
    while (end < bytes.length && Keywords.continuesName(bytes[end])) {
      end++;
    }
    at = end;
  }

  private void skipSpaces() {
    for (int c = peek(0); ; c = peek(0)) {
      if (c == ' ' || (c >= '\t' && c <= '\r')) {
        step();
      } else if (c == 0xc2 && peek(1) == 0xa0) {
        at += 2; // A no-break space, as in code copied from a web page.
      } else {
        return;
      }
    }
  }

  private void skipBlanks() {
    while (true) {
      skipSpaces();
      if (atComment()) {
        if (skipComment().equals("off")) {
          skipUntranslated();
        }
      } else if (atAttribute()) {
        skipAttribute();
      } else {
        return;
      }
    }
  }

  /** The event list {@code (*)} of an always block starts like an attribute. */
  private boolean atAttribute() {
    if (peek(0) != '(' || peek(1) != '*') {
      return false;
    }
    int ahead = 2;
    while (peek(ahead) == ' ') {
      ahead++;
    }
    return peek(ahead) != ')';
  }

  private boolean atComment() {
    return peek(0) == '/' && (peek(1) == '/' || peek(1) == '*');
  }

  /** Returns "on" for a translate_on comment, "off" for translate_off, and otherwise "". */
  private String skipComment() {
    int from = at;
    int firstLine = nextLine;
    boolean block = peek(1) == '*';
    at += 2;
    while (at < bytes.length && (block ? bytes[at] != '*' || peek(1) != '/' : bytes[at] != '\n')) {
      step();
    }
    if (block) {
      close(firstLine, "a comment");
    }
    Matcher matcher =
        SYNTHESIS_SWITCH.matcher(source.text(from, Math.min(at, from + LONGEST_SWITCH)));
    return matcher.lookingAt() ? matcher.group(1) : "";
  }

  private void skipUntranslated() {
    while (at < bytes.length) {
      if (!atComment()) {
        step();
      } else if (skipComment().equals("on")) {
        return;
      }
    }
  }

  private void skipAttribute() {
    int from = at;
    int firstLine = nextLine;
    at += 2;

    while (at < bytes.length && (bytes[at] != '*' || peek(1) != ')')) {
      if (bytes[at] == '"') {
        readString();
      } else {
        step();
      }
    }
    close(firstLine, "an attribute");
    attributes.append(source.text(from, at));
  }

  private void close(int firstLine, String what) {
    if (at == bytes.length) {
      throw source.error(firstLine, "the file is cut short within " + what);
    }
    at += 2;
  }

  /** Takes a size, a base and digits, which spaces may separate. */
  private void readNumber() {
    kind = Kind.NUMBER;
    skipName();
    int sizeEnd = at;
    int sizeLine = nextLine;
    skipSpaces();
    if (peek(0) != '\'') {
      at = sizeEnd;
      nextLine = sizeLine;
      return;
    }
    at += peek(1) == 's' || peek(1) == 'S' ? 2 : 1;
    if (Keywords.continuesName(peek(0))) {
      boolean isBase = "bodhBODH".indexOf(bytes[at++]) >= 0;
      if (isBase) {
        skipSpaces();
        // A question mark after a digit is taken for the operator, as in s==2'd1?a:b.
        at += peek(0) == '?' ? 1 : 0;
        skipName();
      }
    }
  }

  private void readString() {
    kind = Kind.STRING;
    at++;
    while (peek(0) != '"') {
      if (peek(0) < 0 || peek(0) == '\n') {
        throw source.error(nextLine, "a string is not closed on its line");
      }
      at += peek(0) == '\\' && peek(1) > ' ' ? 2 : 1;
    }
    at++;
  }

  private void readOperator(int c) {
    kind = Kind.SYMBOL;
    int next = peek(1);
    if (next > ' ' && !Keywords.continuesName(next)) {
      for (String operator : OPERATORS) {
        if (operator.charAt(0) == c
            && operator.charAt(1) == next
            && (operator.length() == 2 || operator.charAt(2) == peek(2))) {
          symbol = operator;
          at += operator.length();
          return;
        }
      }
    }
    symbol = SINGLES[Math.max(c, 0)];
    do {
      at++;
    } while (c < 0 && peek(0) >= SINGLES.length);
  }
}
