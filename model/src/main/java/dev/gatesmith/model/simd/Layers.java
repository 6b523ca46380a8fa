package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.Architecture;
import dev.gatesmith.model.checkpoint.Checkpoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A checkpoint's encoder and decoder layers, looked up once and bound to their kernels. */
final class Layers {
  private final Checkpoint checkpoint;
  private final Kernels kernels;
  private final int width;

  Layers(Checkpoint checkpoint, Kernels kernels) {
    this.checkpoint = checkpoint;
    this.kernels = kernels;
    width = checkpoint.config().width();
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

    void apply(float[] x, int xAt, float[] y, int yAt) {
      Arrays.fill(y, yAt, yAt + columns, 0);
      addTo(x, xAt, y, yAt);
    }

    void addTo(float[] x, int xAt, float[] y, int yAt) {
      addFirstRowsTo(x, xAt, rows, y, yAt);
    }

    /** For an {@code x} that is zero after its first {@code count} values. */
    void addFirstRowsTo(float[] x, int xAt, int count, float[] y, int yAt) {
      kernels.multiplyAdd(x, xAt, count, values, 0, columns, y, yAt, columns);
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

    void apply(float[] x, float[] y) {
      float mean = 0;
      for (int i = 0; i < width; i++) {
        mean += x[i];
      }
      mean /= width;
      float squares = 0;
      for (int i = 0; i < width; i++) {
        squares += (x[i] - mean) * (x[i] - mean);
      }
      float scale = (float) (1 / Math.sqrt(squares / width + Architecture.NORM_EPSILON));
      for (int i = 0; i < width; i++) {
        y[i] = (x[i] - mean) * scale * gain[i] + bias[i];
      }
    }
  }

  /** Pre-norm multi-head attention with a residual connection. */
  final class Attention {
    private final Norm norm;
    private final Matrix query;
    private final Matrix key;
    private final Matrix value;
    private final Matrix output;

    private Attention(String name) {
      norm = new Norm(name + ".norm");
      query = matrix(name + ".query", width);
      key = matrix(name + ".key", width);
      value = matrix(name + ".value", width);
      output = matrix(name + ".output", width);
    }

    Norm norm() {
      return norm;
    }

    /** Writes the key and then the value of a normalized vector. */
    void project(float[] normalized, float[] row, int at) {
      key.apply(normalized, 0, row, at);
      value.apply(normalized, 0, row, at + width);
    }

    /** Adds to {@code state} what its normalized form reads from the first cached positions. */
    void addTo(float[] state, float[] normalized, KeyValueCache cache, int count, Scratch scratch) {
      query.apply(normalized, 0, scratch.query(), 0);
      cache.attend(scratch.query(), count, scratch.context());
      output.addTo(scratch.context(), 0, state, 0);
    }
  }

  /** A pre-norm feed-forward block: two linear maps around a ReLU, with a residual connection. */
  final class FeedForward {
    private final Norm norm;
    private final Matrix hidden;
    private final float[] bias;
    private final float[] zeros;
    private final Matrix output;

    private FeedForward(String name) {
      norm = new Norm(name + ".norm");
      bias = checkpoint.tensor(name + ".bias");
      zeros = new float[bias.length];
      hidden = matrix(name + ".hidden", bias.length);
      output = matrix(name + ".output", width);
    }

    void addTo(float[] state, Scratch scratch) {
      norm.apply(state, scratch.normalized());
      System.arraycopy(bias, 0, scratch.hidden(), 0, bias.length);
      hidden.addTo(scratch.normalized(), 0, scratch.hidden(), 0);
      kernels.raise(zeros, 0, scratch.hidden(), 0, bias.length);
      output.addTo(scratch.hidden(), 0, state, 0);
    }
  }
}
