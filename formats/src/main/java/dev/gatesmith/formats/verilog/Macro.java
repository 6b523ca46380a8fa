package dev.gatesmith.formats.verilog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** A {@code `define}: its parameters, if it has any, and its text in pieces. */
record Macro(List<String> parameters, List<String> pieces) {
  /** Reads what follows the macro's name, and reports each line that it continues over. */
  static Macro read(Cursor in, Runnable newLine) {
    List<String> parameters = arguments(in, newLine).orElse(List.of());
    var pieces = new ArrayList<String>();
    in.skipSpaces();
    while (!in.atEnd() && in.peek() != '\n') {
      if (in.accept("\\\n") || in.accept("\\\r\n")) {
        newLine.run();
        pieces.add(" ");
      } else {
        pieces.add(onOneLine(in.piece(), newLine));
      }
    }
    return new Macro(parameters.stream().map(String::strip).toList(), pieces);
  }

  /** Reads a list in brackets; empty if there is none, or it is never closed. */
  static Optional<List<String>> arguments(Cursor in, Runnable newLine) {
    if (!in.accept("(")) {
      return Optional.empty();
    }
    var arguments = new ArrayList<String>();
    var argument = new StringBuilder();
    int depth = 0;
    while (!in.atEnd()) {
      String piece = onOneLine(in.piece(), newLine);
      char first = piece.charAt(0);
      if (depth == 0 && (first == ',' || first == ')')) {
        arguments.add(argument.toString());
        argument.setLength(0);
        if (first == ')') {
          return Optional.of(arguments);
        }
      } else {
        depth += "([{".indexOf(first) >= 0 ? 1 : ")]}".indexOf(first) >= 0 ? -1 : 0;
        argument.append(piece);
      }
    }
    return Optional.empty();
  }

  /** The pieces with the arguments in place of the parameters. */
  List<String> expand(List<String> arguments) {
    var values = new HashMap<String, String>();
    for (int i = 0; i < arguments.size(); i++) {
      values.put(parameters.get(i), arguments.get(i));
    }
    return pieces.stream().map(piece -> values.getOrDefault(piece, piece)).toList();
  }

  private static String onOneLine(String piece, Runnable newLine) {
    piece.chars().filter(c -> c == '\n').forEach(c -> newLine.run());
    return piece.equals("\n") || piece.startsWith("//") || piece.startsWith("/*") ? " " : piece;
  }
}
