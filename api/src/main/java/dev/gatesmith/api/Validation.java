package dev.gatesmith.api;

import java.math.BigDecimal;
import java.util.Map;

/** An approximation's errors on the vectors that it was fitted to, and on those held out. */
public interface Validation {
  /** How many vectors the search fitted the circuit to. */
  long searchedCount();

  /** How many vectors served only to accept or reject the circuits that it found. */
  long heldOutCount();

  /** Each bounded mean on the searched vectors, for the worst word. */
  Map<ErrorMetric, BigDecimal> searched();

  /** Each bounded mean on the held-out vectors, for the worst word. It is within its bound. */
  Map<ErrorMetric, BigDecimal> heldOut();

  /** For an accelerator, each bounded quality on the searched vectors. */
  Map<QualityMetric, Double> searchedQuality();

  /** The same on the held-out vectors. It is within its bound. */
  Map<QualityMetric, Double> heldOutQuality();
}
