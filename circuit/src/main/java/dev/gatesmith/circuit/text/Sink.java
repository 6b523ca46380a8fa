package dev.gatesmith.circuit.text;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Buffers UTF-8 output. A failure of the stream is thrown as an {@link UncheckedIOException}. */
public final class Sink {
  private static final int LONGEST_NUMBER = 11;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  public Sink(OutputStream out) {
    this.out = out;
  }

  /** Writes an ASCII character or a raw byte. */
  public Sink put(char value) {
    if (size == buffer.length) {
      flush();
    }
    buffer[size++] = (byte) value;
    return this;
  }

  public Sink put(String text) {
    int length = text.length();
    if (length > buffer.length - size) {
      return put(text.getBytes(StandardCharsets.UTF_8));
    }
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        return put(text.getBytes(StandardCharsets.UTF_8));
      }
      buffer[size + i] = (byte) c;
    }
    size += length;
    return this;
  }

  public Sink number(int value) {
    if (value < 0) {
      return put(Integer.toString(value));
    }
    if (buffer.length - size < LONGEST_NUMBER) {
      flush();
    }
    int digits = 1;
    for (long bound = 10; bound <= value; bound *= 10) {
      digits++;
    }
    int rest = value;
    for (int at = size + digits - 1; at >= size; at--) {
      buffer[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    size += digits;
    return this;
  }

  public void flush() {
    try {
      out.write(buffer, 0, size);
      size = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Sink put(byte[] bytes) {
    for (byte value : bytes) {
      put((char) value);
    }
    return this;
  }
}
