package dev.gatesmith.api;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A run of two sequential circuits from reset. Each list has one element a cycle. */
public interface ErrorTrace {
  /** The inputs by name, without the clock. A bus is one unsigned number. */
  List<Map<String, BigInteger>> inputs();

  /** The name of the word whose error this trace shows. */
  String word();

  /** The word's values in the exact circuit. */
  List<BigInteger> exact();

  /** The word's values in the approximate circuit. */
  List<BigInteger> approximate();

  /**
   * Writes the inputs, both values of the word and its error as a VCD file, whole or not at all.
   */
  void writeVcd(Path file);
}
