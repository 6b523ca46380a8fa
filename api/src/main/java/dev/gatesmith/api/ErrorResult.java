package dev.gatesmith.api;

import java.util.List;
import java.util.Map;

/** How far one circuit is from another. */
public interface ErrorResult {
  /** With several words, a numeric metric's figure is that of the word where it is greatest. */
  ErrorFigure figure(ErrorMetric metric);

  /** The numeric metrics of each word, by its name. */
  Map<String, Map<ErrorMetric, ErrorFigure>> words();

  /**
   * On pictures or rows of data, the worst word's PSNR; on pictures that hold a window of 11 by 11
   * also its SSIM. Empty unless the words have one width, of at most 52 bits.
   */
  default Map<QualityMetric, Double> quality() {
    return Map.of();
  }

  /** How many inputs were simulated for the means. */
  long patternCount();

  /** Each word's distances, and last the number of wrong outputs. */
  List<ErrorHistogram> histograms();

  /** Completes "ports matched", as with {@code by name}. The wording may change. */
  String portMatching();

  /** What a user should know about what the figures cover. */
  List<String> notes();
}
