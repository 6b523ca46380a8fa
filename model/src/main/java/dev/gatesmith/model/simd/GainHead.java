package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.ModelConfig;

/** Predicts a window's gain from the mean and the maximum of the encoder's states. Thread-safe. */
final class GainHead {
  private final Kernels kernels;
  private final int width;
  private final Layers.Matrix hidden;
  private final float[] bias;
  private final float[] output;

  GainHead(ModelConfig config, Layers layers) {
    kernels = layers.kernels();
    width = config.width();
    bias = layers.vector("gain.bias");
    hidden = layers.matrix("gain.hidden", bias.length);
    output = layers.vector("gain.output");
  }

  /** The logarithm of the expected gain. */
  float apply(float[] states, int count) {
    float[] pooled = new float[2 * width];
    System.arraycopy(states, 0, pooled, width, width);
    for (int row = 0; row < count; row++) {
      for (int i = 0; i < width; i++) {
        pooled[i] += states[row * width + i];
      }
      kernels.raise(states, row * width, pooled, width, width);
    }
    for (int i = 0; i < width; i++) {
      pooled[i] /= count;
    }
    float[] units = bias.clone();
    hidden.addTo(pooled, 1, units);
    kernels.rectify(units, units.length);
    float sum = 0;
    for (int i = 0; i < units.length; i++) {
      sum += units[i] * output[i];
    }
    return sum;
  }
}
