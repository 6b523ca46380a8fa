package dev.gatesmith.circuit.arithmetic;

/**
 * A sum of many words and products with one carry-propagate adder. All words have the width of the
 * sum, at which it wraps. A signed operand is recognised by its repeated top literal.
 */
public interface Accumulator {
  void add(int[] word, boolean negated);

  void addProduct(int[] a, int[] b, boolean negated);

  /** Builds the sum. Call it once, after the last operand. */
  int[] total();
}
