package dev.gatesmith.api;

import dev.gatesmith.verify.sequential.CycleMetric;

/** A measure of a word's error over clock cycles from reset. Only valid cycles count. */
public enum SequentialMetric {
  /** The distance in one cycle. */
  WCE,
  /** The wrong bits in one cycle. */
  WHD,
  /** The sum of the distances so far. */
  TOTAL,
  /** The number of bits that have been wrong in any cycle so far. It can only be limited. */
  TOUCHED,
  /** The total over the number of valid cycles so far. It can only be limited. */
  MEAN;

  CycleMetric internal() {
    return switch (this) {
      case WCE -> CycleMetric.WCE;
      case WHD -> CycleMetric.WHD;
      case TOTAL -> CycleMetric.TOTAL;
      case TOUCHED -> CycleMetric.TOUCHED;
      case MEAN -> CycleMetric.MEAN;
    };
  }
}
