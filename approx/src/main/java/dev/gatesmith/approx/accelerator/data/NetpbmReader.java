package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.nio.charset.StandardCharsets;

/** Reads the first picture of a PGM or PPM file, in text (P2, P3) or binary (P5, P6). */
final class NetpbmReader {
  private static final int MAX_WHITE = 0xffff;

  private final String name;
  private final byte[] bytes;
  private int at;
  private int line = 1;

  NetpbmReader(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
    at = start(bytes);
  }

  static boolean recognizes(byte[] bytes) {
    int first = start(bytes);
    return bytes.length > first + 1 && bytes[first] == 'P' && "2356".indexOf(bytes[first + 1]) >= 0;
  }

  /** An editor may have put a byte-order mark before a text picture. */
  private static int start(byte[] bytes) {
    return bytes.length > 3 && bytes[0] == (byte) 0xef && bytes[1] == (byte) 0xbb ? 3 : 0;
  }

  Picture read() {
    byte kind = bytes[at + 1];
    at += 2;
    int width = number("the width", 1, Integer.MAX_VALUE);
    int height = number("the height", 1, Integer.MAX_VALUE);
    PictureReader.requireSize(name, width, height);
    int white = number("the greatest level", 1, MAX_WHITE);
    boolean isColour = kind == '3' || kind == '6';
    boolean isBinary = kind >= '5';
    if (isBinary) {
      enterRaster((long) width * height * (isColour ? 3 : 1) * (white > 0xff ? 2 : 1));
    }
    char[] levels = new char[width * height];
    for (int pixel = 0; pixel < levels.length; pixel++) {
      int first = sample(isBinary, white);
      levels[pixel] =
          isColour
              ? PictureReader.luma(first, sample(isBinary, white), sample(isBinary, white))
              : (char) first;
    }
    return new Picture(name, width, white, levels);
  }

  /** One blank ends the header. A header that was written on Windows has two, CR and LF. */
  private void enterRaster(long size) {
    boolean hasTwo = bytes.length - at >= size + 2 && bytes[at] == '\r' && bytes[at + 1] == '\n';
    at += hasTwo ? 2 : 1;
    if (bytes.length - at < size) {
      throw error(
          "the picture is cut short: it needs %s bytes after this header, and has %s"
              .formatted(size, Math.max(0, bytes.length - at)));
    }
  }

  private int sample(boolean isBinary, int white) {
    if (!isBinary) {
      return number("a pixel", 0, white);
    }
    int level = bytes[at++] & 0xff;
    level = white > 0xff ? level << Byte.SIZE | (bytes[at++] & 0xff) : level;
    if (level > white) {
      throw error("a pixel is " + level + ", but the header's greatest level is " + white);
    }
    return level;
  }

  private int number(String what, int least, int most) {
    skipBlanks();
    if (at == bytes.length) {
      throw error("the picture is cut short: " + what + " is missing");
    }
    int start = at;
    long value = 0;
    for (; at < bytes.length && !isBlank(bytes[at]) && bytes[at] != '#'; at++) {
      boolean isDigit = bytes[at] >= '0' && bytes[at] <= '9';
      value = isDigit && value <= most ? 10 * value + (bytes[at] - '0') : Long.MAX_VALUE;
    }
    if (value < least || value > most) {
      String text = new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
      throw error(
          "%s must be a number from %s to %s, not %s"
              .formatted(what, least, most, Source.quote(text)));
    }
    return (int) value;
  }

  private void skipBlanks() {
    boolean isInComment = false;
    for (; at < bytes.length && (isInComment || isBlank(bytes[at]) || bytes[at] == '#'); at++) {
      isInComment = (isInComment || bytes[at] == '#') && bytes[at] != '\n' && bytes[at] != '\r';
      line += bytes[at] == '\n' && at + 1 < bytes.length ? 1 : 0;
    }
  }

  private static boolean isBlank(byte c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  private BadInputException error(String cause) {
    return BadInputException.at(name, line, cause);
  }
}
