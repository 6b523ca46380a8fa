package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.text.Source;

/**
 * Counts the bits that elaboration works on. Constants fold away without making gates, so the limit
 * on gates alone would let a short file run for hours.
 */
final class ElaborationLimit {
  /** A bit that a procedure assigns takes several map entries, which cost this many operations. */
  static final int PER_PROCEDURAL_BIT = 32;

  private static final int BITS_PER_NODE = 4;

  private final Source source;
  private long spent;

  ElaborationLimit(Source source) {
    this.source = source;
  }

  void spend(long bits, int line) {
    spent += bits;
    long limit = (long) BITS_PER_NODE * source.limits().nodes();
    if (spent > limit) {
      throw source.error(
          line, "the expressions need more than the limit of " + limit + " bit operations");
    }
  }
}
