package dev.gatesmith.circuit.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Brings text to one form: no byte-order mark, ASCII as single bytes, and LF or CRLF line ends. */
final class Encodings {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final byte DOS_END_OF_FILE = 0x1a;

  private Encodings() {}

  /** May change {@code bytes} in place. */
  static byte[] normalize(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    byte[] text = wide == null ? bytes : new String(bytes, wide).getBytes(StandardCharsets.UTF_8);
    int start = 0;
    while (startsWith(text, start, 0xef, 0xbb, 0xbf)) {
      start += 3;
    }
    int end = text.length;
    if (end > start && text[end - 1] == DOS_END_OF_FILE) {
      end--;
    }
    if (end - start < text.length) {
      text = Arrays.copyOfRange(text, start, end);
    }
    replaceLoneReturns(text);
    return text;
  }

  /** Decodes UTF-8, or Latin-1 where the bytes are not UTF-8. */
  static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0
        ? text
        : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
  }

  /**
   * Detects UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes of an ASCII first
   * character.
   */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    }
    if (startsWith(bytes, 0, 0xff, 0xfe, 0, 0) || startsWith(bytes, 1, 0, 0, 0)) {
      return UTF_32LE;
    }
    if (startsWith(bytes, 0, 0, 0)) {
      return UTF_32BE;
    }
    if (startsWith(bytes, 0, 0xff, 0xfe) || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return startsWith(bytes, 0, 0xfe, 0xff) || bytes[0] == 0 ? StandardCharsets.UTF_16BE : null;
  }

  /** If the first line ends in CR alone, as on classic Mac OS, turns every CR into LF. */
  private static void replaceLoneReturns(byte[] text) {
    int at = 0;
    while (at < text.length && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    int after = at;
    while (after < text.length && text[after] == '\r') {
      after++;
    }
    if (after < text.length && text[after] == '\n') {
      return;
    }
    for (; at < text.length; at++) {
      if (text[at] == '\r') {
        text[at] = '\n';
      }
    }
  }

  private static boolean startsWith(byte[] bytes, int from, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (from + i >= bytes.length || bytes[from + i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
