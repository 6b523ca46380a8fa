package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The symbol table and the comments that end an AIGER file. */
final class AigerSymbols {
  private final AigerScanner in;
  private final Map<Character, String[]> names = new HashMap<>();
  private final List<String> comments = new ArrayList<>();

  AigerSymbols(AigerScanner in, AigerHeader header) {
    this.in = in;
    declare('i', header.inputs());
    declare('l', header.latches());
    declare('o', header.outputs());
    header.properties().forEach((kind, count) -> declare(AigerHeader.letter(kind), count));
    for (in.skipBlankLines(); in.remaining() > 0; in.skipBlankLines()) {
      char letter = (char) in.take();
      if (letter == 'c' && !Character.isDigit(in.peek())) {
        readComments();
      } else {
        readSymbol(letter);
      }
    }
  }

  /** Empty where the file gives no name. */
  List<String> names(char letter) {
    return Arrays.asList(Objects.requireNonNull(names.get(letter)));
  }

  List<String> comments() {
    return comments;
  }

  private void declare(char letter, int count) {
    String[] table = new String[count];
    Arrays.fill(table, "");
    names.put(letter, table);
  }

  private void readSymbol(char letter) {
    String[] table = names.get(letter);
    if (table == null) {
      String found = Source.quote(letter + in.restOfLine());
      throw in.error("expected a symbol or 'c' after the gates the header counts, found " + found);
    }
    long position = in.number("a symbol's position");
    if (position >= table.length) {
      throw in.error("symbol " + letter + position + " is out of range");
    }
    if (!table[(int) position].isEmpty()) {
      throw in.error("symbol " + letter + position + " is given twice");
    }
    if (in.atLineEnd()) {
      throw in.error("symbol " + letter + position + " has no name");
    }
    table[(int) position] = in.restOfLine().stripTrailing();
    in.endLine();
  }

  /**
   * ABC puts binary records here, straight after the 'c'. They refer to gates by number, so they
   * are dropped.
   */
  private void readComments() {
    boolean text = in.atLineEnd();
    in.restOfLine();
    in.endLine();
    while (in.remaining() > 0) {
      String line = in.restOfLine();
      in.endLine();
      text &= line.indexOf(0) < 0;
      comments.add(line);
    }
    if (!text) {
      comments.clear();
    }
  }
}
