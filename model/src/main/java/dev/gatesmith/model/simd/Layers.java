package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.Architecture;
import dev.gatesmith.model.checkpoint.Checkpoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A checkpoint's layers, bound to their kernels. Each works on the first {@code count} rows of a
 * matrix that is stored row by row.
 */
final class Layers {
  private final Checkpoint checkpoint;
  private final Kernels kernels;
  private final int width;

  Layers(Checkpoint checkpoint, Kernels kernels) {
    this.checkpoint = checkpoint;
    this.kernels = kernels;
    width = checkpoint.config().width();
  }

  Kernels kernels() {
    return kernels;
  }

  /** The attention blocks {@code stack.N.kind} of the first {@code count} layers. */
  List<Attention> attention(String stack, String kind, int count) {
    return IntStream.range(0, count).mapToObj(i -> new Attention(stack + "." + i + kind)).toList();
  }

  List<FeedForward> feedForward(String stack, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new FeedForward(stack + "." + i + ".feed"))
        .toList();
  }

  Matrix matrix(String name, int columns) {
    return new Matrix(checkpoint.tensor(name), columns);
  }

  float[] vector(String name) {
    return checkpoint.tensor(name);
  }

  Norm norm(String name) {
    return new Norm(name);
  }

  /** A linear map. */
  final class Matrix {
    private final float[] values;
    private final int rows;
    private final int columns;

    private Matrix(float[] values, int columns) {
      this.values = values;
      this.rows = values.length / columns;
      this.columns = columns;
    }

    void apply(float[] x, int count, float[] y) {
      applyFirstRows(x, count, rows, y);
    }

    /** For rows of {@code x} that are zero after their first {@code used} values. */
    void applyFirstRows(float[] x, int count, int used, float[] y) {
      Arrays.fill(y, 0, count * columns, 0);
      kernels.multiplyRows(x, rows, count, used, values, columns, y);
    }

    void addTo(float[] x, int count, float[] y) {
      kernels.multiplyRows(x, rows, count, rows, values, columns, y);
    }

    /** For the one row that starts at {@code xAt}. */
    void addRowTo(float[] x, int xAt, float[] y, int yAt) {
      kernels.multiplyAdd(x, xAt, rows, values, 0, columns, y, yAt, columns);
    }
  }

  /** Layer normalization. */
  final class Norm {
    private final float[] gain;
    private final float[] bias;

    private Norm(String name) {
      gain = checkpoint.tensor(name + ".gain");
      bias = checkpoint.tensor(name + ".bias");
    }

    void apply(float[] x, int count, float[] y) {
      for (int at = 0; at < count * width; at += width) {
        float mean = 0;
        for (int i = at; i < at + width; i++) {
          mean += x[i];
        }
        mean /= width;
        float squares = 0;
        for (int i = at; i < at + width; i++) {
          squares += (x[i] - mean) * (x[i] - mean);
        }
        float scale = (float) (1 / Math.sqrt(squares / width + Architecture.NORM_EPSILON));
        kernels.standardize(x, at, mean, scale, gain, bias, y);
      }
    }
  }

  /** The matrices of pre-norm multi-head attention with a residual connection. */
  final class Attention {
    final Norm norm;
    final Matrix query;
    final Matrix key;
    final Matrix value;
    final Matrix output;

    private Attention(String name) {
      norm = new Norm(name + ".norm");
      query = matrix(name + ".query", width);
      key = matrix(name + ".key", width);
      value = matrix(name + ".value", width);
      output = matrix(name + ".output", width);
    }

    /** Leaves the keys and values of normalized rows in the scratch space. */
    void project(float[] normalized, int count, Scratch scratch) {
      key.apply(normalized, count, scratch.keys);
      value.apply(normalized, count, scratch.values);
    }
  }

  /** A pre-norm feed-forward block: two linear maps around a ReLU, with a residual connection. */
  final class FeedForward {
    private final Norm norm;
    private final Matrix hidden;
    private final float[] bias;
    private final Matrix output;

    private FeedForward(String name) {
      norm = new Norm(name + ".norm");
      bias = checkpoint.tensor(name + ".bias");
      hidden = matrix(name + ".hidden", bias.length);
      output = matrix(name + ".output", width);
    }

    void addTo(float[] states, int count, Scratch scratch) {
      norm.apply(states, count, scratch.normalized);
      for (int row = 0; row < count; row++) {
        System.arraycopy(bias, 0, scratch.hidden, row * bias.length, bias.length);
      }
      hidden.addTo(scratch.normalized, count, scratch.hidden);
      kernels.rectify(scratch.hidden, count * bias.length);
      output.addTo(scratch.hidden, count, states);
    }
  }
}
