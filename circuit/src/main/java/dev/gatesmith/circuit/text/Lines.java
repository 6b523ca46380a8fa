package dev.gatesmith.circuit.text;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a text into lines of words, and skips empty lines. A {@code #} starts a comment, and a
 * backslash at a line's end joins the next line to it.
 */
public final class Lines {
  private final Source source;
  private final byte[] bytes;
  private final boolean[] endsWord = new boolean[256];
  private final IntList bounds = new IntList();
  private int at;
  private int nextLine;
  private int line;

  /** Each character of {@code punctuation} is a word by itself. */
  public Lines(Source source, String punctuation) {
    this.source = source;
    bytes = source.bytes();
    line = source.firstLine();
    nextLine = line;
    for (char c : (punctuation + "# \t\n\r\f").toCharArray()) {
      endsWord[c] = true;
    }
  }

  /** Moves to the next line with words; false at the end of the text. */
  public boolean next() {
    bounds.clear();
    while (at < bytes.length) {
      byte c = bytes[at];
      if (c == '\n') {
        at++;
        nextLine++;
        if (!dropContinuation() && !bounds.isEmpty()) {
          return true;
        }
      } else if (c == '#') {
        while (at < bytes.length && bytes[at] != '\n') {
          at++;
        }
      } else if (c == ' ' || c == '\t' || c == '\r' || c == '\f') {
        at++;
      } else {
        readWord();
      }
    }
    if (dropContinuation()) {
      throw error("the file is cut short after a continuation mark");
    }
    return !bounds.isEmpty();
  }

  /** The number of the line on which the current words start. */
  public int line() {
    return line;
  }

  public int count() {
    return bounds.size() / 2;
  }

  public int start(int word) {
    return bounds.get(2 * word);
  }

  public int end(int word) {
    return bounds.get(2 * word + 1);
  }

  public byte first(int word) {
    return bytes[start(word)];
  }

  public String word(int word) {
    return source.text(start(word), end(word));
  }

  /** The words from {@code first} to the end of the line. */
  public List<String> words(int first) {
    var words = new ArrayList<String>(count());
    for (int word = first; word < count(); word++) {
      words.add(word(word));
    }
    return words;
  }

  /** Whether the line has such a word, and it is this ASCII text. */
  public boolean is(int word, String text) {
    if (word >= count() || end(word) - start(word) != text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (bytes[start(word) + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public BadInputException error(String cause) {
    return source.error(line, cause);
  }

  /** Says what should have stood on the current line, and what does. */
  public BadInputException expected(String what) {
    return error(
        "expected " + what + ", found " + Source.quote(source.text(start(0), end(count() - 1))));
  }

  private void readWord() {
    if (bounds.isEmpty()) {
      line = nextLine;
    }
    bounds.add(at);
    int end = at + 1;
    if (!endsWord[bytes[at] & 0xff]) {
      while (end < bytes.length && !endsWord[bytes[end] & 0xff]) {
        end++;
      }
    }
    bounds.add(end);
    at = end;
  }

  private boolean dropContinuation() {
    if (bounds.isEmpty() || bytes[bounds.last() - 1] != '\\') {
      return false;
    }
    int end = bounds.pop() - 1;
    if (end > bounds.last()) {
      bounds.add(end);
    } else {
      bounds.pop();
    }
    return true;
  }
}
