package dev.gatesmith.model.simd;

/** The fallback without the Vector API, which also serves as the vector kernels' tail loop. */
final class ScalarKernels implements Kernels {
  @Override
  public void multiplyAdd(
      float[] x,
      int xAt,
      int rows,
      float[] matrix,
      int at,
      int stride,
      float[] y,
      int yAt,
      int columns) {
    for (int row = 0; row < rows; row++) {
      float factor = x[xAt + row];
      int from = at + row * stride;
      for (int column = 0; column < columns; column++) {
        y[yAt + column] += factor * matrix[from + column];
      }
    }
  }

  @Override
  public void multiplyRows(
      float[] x, int xStride, int count, int inner, float[] matrix, int columns, float[] y) {
    for (int row = 0; row < count; row++) {
      multiplyAdd(x, row * xStride, inner, matrix, 0, columns, y, row * columns, columns);
    }
  }

  @Override
  public void standardize(
      float[] x, int at, float mean, float scale, float[] gain, float[] bias, float[] y) {
    for (int i = 0; i < gain.length; i++) {
      y[at + i] = (x[at + i] - mean) * scale * gain[i] + bias[i];
    }
  }

  @Override
  public void rectify(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.max(0, values[i]);
    }
  }

  @Override
  public float highest(float[] values, int count) {
    float highest = values[0];
    for (int i = 1; i < count; i++) {
      highest = Math.max(highest, values[i]);
    }
    return highest;
  }

  @Override
  public void exponentiate(float[] values, int count, float shift) {
    for (int i = 0; i < count; i++) {
      values[i] = exp(values[i] - shift);
    }
  }

  @Override
  public void raise(float[] x, int xAt, float[] y, int yAt, int count) {
    for (int i = 0; i < count; i++) {
      y[yAt + i] = Math.max(x[xAt + i], y[yAt + i]);
    }
  }

  static float exp(float exponent) {
    float x = Math.max(exponent, LOWEST_EXPONENT) * (1f / (1 << SQUARINGS));
    float power = 1;
    for (int degree = TAYLOR_DEGREE; degree > 0; degree--) {
      power = x * (1f / degree) * power + 1;
    }
    for (int i = 0; i < SQUARINGS; i++) {
      power *= power;
    }
    return power;
  }
}
