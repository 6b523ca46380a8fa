package dev.gatesmith.verify.sequential;

/** A measure of one word's error along a trace from reset. Only valid cycles count. */
public enum CycleMetric {
  /** The distance in one cycle. */
  WCE,
  /** The wrong bits in one cycle. */
  WHD,
  /** The sum of the distances so far. */
  TOTAL,
  /** The bits that have been wrong in any cycle so far. */
  TOUCHED,
  /** The sum of the distances over the valid cycles so far. */
  MEAN;

  /** Whether it adds up a cost over the cycles. */
  boolean isSum() {
    return this == TOTAL || this == MEAN;
  }
}
