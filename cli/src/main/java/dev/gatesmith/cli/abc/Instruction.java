package dev.gatesmith.cli.abc;

import dev.gatesmith.circuit.run.BadInputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One of ABC's commands, with its arguments.
 *
 * @param place the {@code file:line} that messages name
 */
record Instruction(String place, String name, List<String> arguments) {

  /** As in ABC, a semicolon ends a command, {@code #} starts a comment, and quotes keep blanks. */
  static List<Instruction> parse(String line, String place) {
    var instructions = new ArrayList<Instruction>();
    var words = new ArrayList<String>();
    var word = new StringBuilder();
    boolean isQuoted = false;
    for (int i = 0; i <= line.length(); i++) {
      boolean isEnd = i == line.length() || (!isQuoted && word.isEmpty() && line.charAt(i) == '#');
      char c = isEnd ? ';' : line.charAt(i);
      if (c == '"') {
        isQuoted = !isQuoted;
      } else if (!isEnd && (isQuoted || (c != ';' && !Character.isWhitespace(c)))) {
        word.append(c);
      } else {
        if (!word.isEmpty()) {
          words.add(word.toString());
          word.setLength(0);
        }
        if (c == ';' && !words.isEmpty()) {
          instructions.add(new Instruction(place, words.remove(0), List.copyOf(words)));
          words.clear();
        }
        if (isEnd) {
          break;
        }
      }
    }
    return instructions;
  }

  /** Whether a switch is given, alone or among others as in {@code -am}. */
  boolean has(char flag) {
    return arguments.stream().anyMatch(word -> word.matches("-[a-z]+") && word.indexOf(flag) > 0);
  }

  /** The word after each occurrence of a flag. */
  List<String> values(char flag) {
    var values = new ArrayList<String>();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).equals("-" + flag)) {
        if (i + 1 == arguments.size()) {
          throw refusal("-" + flag + " needs a value");
        }
        values.add(arguments.get(i + 1));
      }
    }
    return values;
  }

  OptionalDouble number(char flag) {
    List<String> values = values(flag);
    if (values.isEmpty()) {
      return OptionalDouble.empty();
    }
    String text = values.get(values.size() - 1);
    if (!text.matches("\\d{1,12}(\\.\\d*)?")) {
      throw refusal("-" + flag + " needs a number, not '" + text + "'");
    }
    return OptionalDouble.of(new BigDecimal(text).doubleValue());
  }

  /**
   * What follows the flags, of which the capital ones take a value. Yosys leaves some names
   * unquoted, so several words are one name.
   */
  Path file() {
    int at = 0;
    while (at < arguments.size() && arguments.get(at).matches("-[a-zA-Z]+")) {
      at += Character.isUpperCase(arguments.get(at).charAt(1)) ? 2 : 1;
    }
    if (at >= arguments.size()) {
      throw refusal("needs a file");
    }
    return Path.of(String.join(" ", arguments.subList(at, arguments.size())));
  }

  BadInputException refusal(String cause) {
    return BadInputException.in(place, name + ": " + cause);
  }
}
