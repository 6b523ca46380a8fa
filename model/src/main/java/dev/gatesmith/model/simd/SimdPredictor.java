package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.model.checkpoint.PredictorConfig;
import java.util.Arrays;

/**
 * Runs a small predictor on the transformer's kernels, so it gives the same bits on any machine.
 * Any number of threads may share it.
 *
 * <pre>{@code
 * var predictor = new SimdPredictor(PredictorCheckpoint.read(file));
 * predictor.predict(rows, count, outputs, 0);
 * }</pre>
 */
public final class SimdPredictor {
  private final Kernels kernels = Kernels.fastest();
  private final int[] widths;
  private final float[][] matrices;
  private final float[][] biases;
  private final float[] zeros;

  public SimdPredictor(PredictorCheckpoint model) {
    widths = model.config().widths().stream().mapToInt(width -> width).toArray();
    matrices = new float[model.config().layers()][];
    biases = new float[matrices.length][];
    Arrays.setAll(matrices, layer -> model.tensor(PredictorConfig.matrixName(layer)));
    Arrays.setAll(biases, layer -> model.tensor(PredictorConfig.biasName(layer)));
    zeros = new float[Arrays.stream(widths).max().orElseThrow()];
  }

  /** Writes the outputs for the first {@code count} rows of features, from {@code at} on. */
  public void predict(float[] rows, int count, float[] outputs, int at) {
    float[][] hidden = new float[2][zeros.length];
    int last = matrices.length - 1;
    for (int row = 0; row < count; row++) {
      float[] from = rows;
      int fromAt = row * widths[0];
      for (int layer = 0; layer <= last; layer++) {
        int width = widths[layer + 1];
        float[] to = layer == last ? outputs : hidden[layer & 1];
        int toAt = layer == last ? at + row * width : 0;
        System.arraycopy(biases[layer], 0, to, toAt, width);
        kernels.multiplyAdd(
            from, fromAt, widths[layer], matrices[layer], 0, width, to, toAt, width);
        if (layer < last) {
          kernels.raise(zeros, 0, to, 0, width);
        }
        from = to;
        fromAt = 0;
      }
    }
  }
}
