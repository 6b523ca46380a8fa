package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.text.Source;
import java.util.Arrays;
import java.util.List;

/** Reads the numbers in a library, and refuses those that would spoil a sum. */
final class Numbers {
  private static final double LARGEST = 1e15;

  /** A decimal of so many digits is an exact double, and one division rounds it correctly. */
  private static final int EXACT_DIGITS = 15;

  private Numbers() {}

  /** The numbers in quoted rows such as {@code "0.1, 0.2"}. A large library has a million. */
  static double[] parseList(List<String> rows, String what, Source source, int line) {
    double[] numbers = new double[64];
    int count = 0;
    for (String row : rows) {
      int start = 0;
      for (int end = 0; end <= row.length(); end++) {
        if (end == row.length() || isSeparator(row.charAt(end))) {
          if (end > start) {
            numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
            double value = plainDecimal(row, start, end);
            numbers[count++] =
                Double.isNaN(value) ? parse(row.substring(start, end), what, source, line) : value;
          }
          start = end + 1;
        }
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  private static boolean isSeparator(char c) {
    return c <= ' ' || c == ',' || c == '\\';
  }

  /** NaN for anything but a few digits and a point. */
  private static double plainDecimal(String text, int start, int end) {
    long digits = 0;
    long scale = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && i - start < EXACT_DIGITS) {
        digits = 10 * digits + c - '0';
        scale *= 10;
      } else if (c == '.' && scale == 0 && i > start) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    return (double) digits / Math.max(1, scale);
  }

  /** {@code what} names the number in a message, as in "the area". */
  static double parse(String text, String what, Source source, int line) {
    double value;
    try {
      value = Double.parseDouble(text);
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (Double.isNaN(value) || Math.abs(value) > LARGEST) {
      throw source.error(line, what + " must be a number below 1e15, not " + Source.quote(text));
    }
    return value;
  }

  static double parseNonNegative(String text, String what, Source source, int line) {
    double value = parse(text, what, source, line);
    if (value < 0) {
      throw source.error(line, what + " is negative: " + Source.quote(text));
    }
    return value;
  }
}
