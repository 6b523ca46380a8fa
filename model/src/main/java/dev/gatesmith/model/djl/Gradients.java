package dev.gatesmith.model.djl;

import java.util.Map;

/** The gradient of a loss with respect to each of a model's tensors. */
public interface Gradients {
  /** By the model's own names. */
  Map<String, float[]> tensors();

  default double norm() {
    double squares = 0;
    for (float[] tensor : tensors().values()) {
      for (float gradient : tensor) {
        squares += (double) gradient * gradient;
      }
    }
    return Math.sqrt(squares);
  }
}
