package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.arithmetic.Accumulator;
import dev.gatesmith.circuit.arithmetic.Words;

/**
 * An expression whose own width and sign are known. Its gates are built only when its context is
 * known too, since that may widen it or make it unsigned.
 */
record TypedExpression(int width, boolean signed, Sizing sizing) {
  /** Makes the literals of a term, lowest bit first. */
  @FunctionalInterface
  interface Sizing {
    int[] bits(int width, boolean signed);

    /** A sum or a product adds its parts, so that they share one carry-save tree. */
    default void addTo(Accumulator sum, int width, boolean signed, boolean negated) {
      sum.add(bits(width, signed), negated);
    }
  }

  /**
   * A term whose bits are built already, so that a context only extends them. The array is shared,
   * and never changed.
   */
  static TypedExpression of(int[] bits, boolean signed) {
    return new TypedExpression(
        bits.length, signed, (width, extendSign) -> Words.resize(bits, width, extendSign));
  }

  static TypedExpression ofBit(int literal) {
    return of(new int[] {literal}, false);
  }

  /** The bits in a context of at least this term's width. */
  int[] bits(int contextWidth, boolean contextSigned) {
    return sizing.bits(contextWidth, contextSigned);
  }

  /** The bits of the term as a self-determined expression. */
  int[] bits() {
    return bits(width, signed);
  }

  /** The bits that the term gives to a target of this width. */
  int[] assignedTo(int targetWidth) {
    return Words.resize(bits(Math.max(width, targetWidth), signed), targetWidth, false);
  }
}
