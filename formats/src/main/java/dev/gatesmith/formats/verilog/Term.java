package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.arithmetic.Words;

/**
 * An expression whose own width and sign are known. Its bits wait for its context, which may be
 * wider, and unsigned.
 */
record Term(int width, boolean signed, Sizing sizing) {
  /** Makes the literals of a term, lowest bit first. */
  @FunctionalInterface
  interface Sizing {
    int[] bits(int width, boolean signed);
  }

  /** A term that its context only extends. The array is shared, and never changed. */
  static Term of(int[] bits, boolean signed) {
    return new Term(
        bits.length, signed, (width, extendSign) -> Words.resize(bits, width, extendSign));
  }

  static Term ofBit(int literal) {
    return of(new int[] {literal}, false);
  }

  /** The bits in a context of at least this term's width. */
  int[] bits(int contextWidth, boolean contextSigned) {
    return sizing.bits(contextWidth, contextSigned);
  }

  /** The bits where the term is its own context. */
  int[] bits() {
    return bits(width, signed);
  }

  /** The bits that an assignment to so many bits gives. */
  int[] assignedTo(int targetWidth) {
    return Words.resize(bits(Math.max(width, targetWidth), signed), targetWidth, false);
  }
}
