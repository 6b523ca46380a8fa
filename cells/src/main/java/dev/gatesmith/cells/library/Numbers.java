package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.text.Source;

/** Reads the numbers in a library, and refuses those that would spoil a sum. */
final class Numbers {
  private static final double LARGEST = 1e15;

  private Numbers() {}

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
