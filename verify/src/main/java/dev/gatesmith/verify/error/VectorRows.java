package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits a vector file into rows of cells, as people type it and as spreadsheets save it. Blanks,
 * commas, semicolons and quotes separate cells, {@code #} starts a comment, and a backslash at a
 * line's end joins the next line to it.
 */
final class VectorRows {
  private static final Pattern ONE = Pattern.compile("(?i)true|1(\\.0+)?(e[+-]?0+)?");
  private static final Pattern ZERO = Pattern.compile("(?i)false|0(\\.0+)?(e[+-]?0+)?");

  /** What a spreadsheet shows for a failed formula. It must not pass for a comment. */
  private static final Pattern ERROR_CELL =
      Pattern.compile("#(?:N/A|NAME\\?|(?:DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC|ERROR)!)");

  /** The same in another language, or a cell too narrow for its number. It needs bits beside it. */
  private static final Pattern LIKELY_ERROR_CELL =
      Pattern.compile("#(?:[\\p{Lu}\\xA1\\xBF][\\p{Lu}/0_.]+[!?]|N/?[ABDV]|##+)");

  private static final Pattern NEXT_CELL_OF_BITS = Pattern.compile("\"?[,;\t][\" ]*[01]");

  private final Source source;
  private final byte[] bytes;
  private final IntList bounds = new IntList();
  private int at;
  private int nextLine = 1;
  private int line = 1;

  VectorRows(Source source) {
    this.source = source;
    bytes = source.bytes();
  }

  /** Moves to the next row with cells; false at the end of the file. */
  boolean next() {
    bounds.clear();
    boolean isContinued = false;
    while (at < bytes.length) {
      byte c = bytes[at];
      if (c == '\n') {
        at++;
        nextLine++;
        if (!isContinued && !bounds.isEmpty()) {
          return true;
        }
        isContinued = false;
      } else if (c == '#') {
        skipComment();
      } else if (isSeparator(c) || c == '\\') {
        isContinued |= c == '\\';
        at++;
      } else {
        isContinued = false;
        line = bounds.isEmpty() ? nextLine : line;
        bounds.add(at);
        at = endOfCell(at);
        bounds.add(at);
      }
    }
    if (isContinued) {
      throw error("the file is cut short after a continuation mark");
    }
    return !bounds.isEmpty();
  }

  int line() {
    return line;
  }

  int cellCount() {
    return bounds.size() / 2;
  }

  List<String> cells() {
    var cells = new ArrayList<String>();
    for (int cell = 0; cell < cellCount(); cell++) {
      cells.add(text(cell));
    }
    return cells;
  }

  /** Whether the row is a header or a title: it starts with a name, and has no cell of bits. */
  boolean isText() {
    for (int cell = 0; cell < cellCount(); cell++) {
      if (readBits(cell, new BitSet(), 0) >= 0) {
        return false;
      }
    }
    return Character.isJavaIdentifierStart(text(0).charAt(0));
  }

  /**
   * Stores a cell's bits from a position on, and returns their number, or -1 if it has other text.
   */
  int readBits(int cell, BitSet bits, int position) {
    int count = 0;
    for (int i = bounds.get(2 * cell); i < bounds.get(2 * cell + 1); i++) {
      if (bytes[i] == '0' || bytes[i] == '1') {
        bits.set(position + count++, bytes[i] == '1');
      } else if (bytes[i] != '_') {
        boolean isOne = ONE.matcher(text(cell)).matches();
        bits.set(position, isOne);
        return isOne || ZERO.matcher(text(cell)).matches() ? 1 : -1;
      }
    }
    return count;
  }

  String text(int cell) {
    return source.text(bounds.get(2 * cell), bounds.get(2 * cell + 1));
  }

  BadInputException error(String cause) {
    return source.error(line, cause);
  }

  private void skipComment() {
    int start = at;
    int endOfCell = endOfCell(start + 1);
    while (endOfCell < bytes.length && bytes[endOfCell] == '#') {
      endOfCell++;
    }
    while (at < bytes.length && bytes[at] != '\n') {
      at++;
    }
    String cell = source.text(start, endOfCell);
    Matcher rest = NEXT_CELL_OF_BITS.matcher(source.text(endOfCell, at));
    boolean isInRow =
        rest.lookingAt()
            || (!bounds.isEmpty() && (bytes[start - 1] == ',' || bytes[start - 1] == ';'));
    if (ERROR_CELL.matcher(cell).matches()
        || (isInRow && LIKELY_ERROR_CELL.matcher(cell).matches())) {
      throw source.error(
          nextLine,
          Source.quote(cell)
              + " is a spreadsheet's error, not a 0 or 1; mend that cell, or for a comment put a space after the #");
    }
  }

  private int endOfCell(int from) {
    int end = from;
    while (end < bytes.length
        && !isSeparator(bytes[end])
        && bytes[end] != '\n'
        && bytes[end] != '#'
        && bytes[end] != '\\') {
      end++;
    }
    return end;
  }

  private static boolean isSeparator(byte c) {
    return c == ',' || c == ' ' || c == ';' || c == '\t' || c == '"' || c == '\r' || c == '\f';
  }
}
