package dev.gatesmith.cells.tcl;

import dev.gatesmith.cells.tcl.Script.Part;
import dev.gatesmith.cells.tcl.Script.Statement;
import dev.gatesmith.cells.tcl.Script.Word;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Tcl's rules for commands, words, quotes, braces and substitutions, over one text. */
final class ScriptParser {
  /** Levels of brackets, parentheses and bodies. */
  static final int MAX_NESTING = 50;

  /** What {@link #peek} gives past the text. */
  static final int END = -1;

  private final Source source;
  private final String text;
  private int position;
  private int line;
  private int nesting;

  ScriptParser(Source source, String text, int firstLine) {
    this.source = source;
    this.text = text;
    line = firstLine;
  }

  Script script() {
    return statements(END);
  }

  /** The text as a list, in which nothing is substituted. */
  List<String> elements() {
    var elements = new ArrayList<String>();
    for (skipSpace(); peek() != END; skipSpace()) {
      if (peek() == '{') {
        elements.add(braced());
      } else {
        boolean isQuoted = accept("\"");
        var element = new StringBuilder();
        while (peek() != END && (isQuoted ? !accept("\"") : !atSpace())) {
          element.append(character());
        }
        elements.add(element.toString());
      }
    }
    return elements;
  }

  /** An operand of an expression that starts with a brace, a quote, a bracket or a dollar. */
  Word operand() {
    int start = line;
    return new Word(
        start,
        false,
        switch (peek()) {
          case '{' -> List.of(new Script.Text(braced()));
          case '"' -> quoted();
          case '[' -> List.of(brackets());
          default -> List.of(variable());
        });
  }

  int peek() {
    return position < text.length() ? text.charAt(position) : END;
  }

  char next() {
    char character = text.charAt(position++);
    line += character == '\n' ? 1 : 0;
    return character;
  }

  boolean isAt(String token) {
    return text.startsWith(token, position);
  }

  /** The token holds no line break. */
  boolean accept(String token) {
    boolean isThere = isAt(token);
    position += isThere ? token.length() : 0;
    return isThere;
  }

  /** Line breaks too. */
  void skipSpace() {
    while (atSpace()) {
      character();
    }
  }

  private Script statements(int closer) {
    var statements = new ArrayList<Statement>();
    for (skipSpace(); peek() != closer && peek() != END; skipSpace()) {
      if (peek() == '#') {
        while (peek() != '\n' && peek() != END) {
          character();
        }
      } else if (!accept(";")) {
        statements.add(statement(closer));
      }
    }
    return new Script(statements);
  }

  private Statement statement(int closer) {
    int start = line;
    var words = new ArrayList<Word>();
    while (!endsStatement(closer)) {
      if (atSpace()) {
        character();
      } else {
        words.add(word(closer));
      }
    }
    return new Statement(start, List.copyOf(words));
  }

  private Word word(int closer) {
    int start = line;
    int first = position;
    BooleanSupplier ends = () -> atSpace() || endsStatement(closer);
    boolean expands = accept("{*}") && !ends.getAsBoolean();
    position = expands ? position : first;
    List<Part> parts =
        switch (peek()) {
          case '{' -> List.of(new Script.Text(braced()));
          case '"' -> quoted();
          default -> parts(ends);
        };
    if (!ends.getAsBoolean()) {
      throw source.error(line, "a space must follow a closing brace or quote");
    }
    return new Word(start, expands, parts);
  }

  /** Continuation lines stay in the text, so that a body's line numbers hold. */
  private String braced() {
    int start = line;
    int first = position + 1;
    int depth = 0;
    do {
      if (peek() == END) {
        throw source.error(start, "a brace is never closed");
      }
      depth += peek() == '{' ? 1 : peek() == '}' ? -1 : 0;
      character();
    } while (depth > 0);
    return text.substring(first, position - 1);
  }

  private List<Part> quoted() {
    int start = line;
    next();
    List<Part> parts = parts(() -> peek() == '"');
    close("\"", "a quote", start);
    return parts;
  }

  private List<Part> parts(BooleanSupplier ends) {
    var parts = new ArrayList<Part>();
    while (peek() != END && !ends.getAsBoolean()) {
      if (peek() == '$' || peek() == '[') {
        parts.add(peek() == '$' ? variable() : brackets());
      } else {
        var plain = new StringBuilder();
        while (peek() != END && peek() != '$' && peek() != '[' && !ends.getAsBoolean()) {
          plain.append(character());
        }
        parts.add(new Script.Text(plain.toString()));
      }
    }
    return List.copyOf(parts);
  }

  private Part brackets() {
    int start = line;
    open();
    Script script = statements(']');
    close("]", "a bracket", start);
    nesting--;
    return new Script.Brackets(script);
  }

  private Part variable() {
    int start = line;
    next();
    if (peek() == '{') {
      return new Script.Variable(new Word(start, false, List.of(new Script.Text(braced()))));
    }
    int first = position;
    while (Character.isLetterOrDigit(peek()) || peek() == '_' || isAt("::")) {
      position += peek() == ':' ? 2 : 1;
    }
    if (position == first) {
      return new Script.Text("$");
    }
    var name = new ArrayList<Part>(List.of(new Script.Text(text.substring(first, position))));
    if (peek() == '(') {
      open();
      name.add(new Script.Text("("));
      name.addAll(parts(() -> peek() == ')'));
      name.add(new Script.Text(")"));
      close(")", "a parenthesis", start);
      nesting--;
    }
    return new Script.Variable(new Word(start, false, name));
  }

  private void open() {
    next();
    if (++nesting > MAX_NESTING) {
      throw source.error(line, "brackets nest deeper than the limit of " + MAX_NESTING);
    }
  }

  private void close(String closer, String what, int start) {
    if (!accept(closer)) {
      throw source.error(start, what + " is never closed");
    }
  }

  /** Reads one character, or a backslash and the one that it escapes. */
  private char character() {
    char first = next();
    if (first != '\\' || peek() == END) {
      return first;
    }
    accept("\r");
    char escaped = peek() == END ? ' ' : next();
    return switch (escaped) {
      case '\n' -> ' ';
      case 'n' -> '\n';
      case 't' -> '\t';
      default -> escaped;
    };
  }

  private boolean atSpace() {
    return Character.isWhitespace(peek()) || isAt("\\\n") || isAt("\\\r\n");
  }

  private boolean endsStatement(int closer) {
    return peek() == '\n' || peek() == ';' || peek() == closer || peek() == END;
  }
}
