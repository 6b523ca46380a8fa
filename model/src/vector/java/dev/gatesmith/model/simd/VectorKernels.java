package dev.gatesmith.model.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. A vector never leaves the method that made it or crosses a short
 * inner loop, because the compiler would box it.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final ScalarKernels ODD_ENDS = new ScalarKernels();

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
    int done = 0;
    for (; done + 4 * LANES <= columns; done += 4 * LANES) {
      multiplyFour(x, xAt, rows, matrix, at + done, stride, y, yAt + done);
    }
    if (done + 2 * LANES <= columns) {
      multiplyTwo(x, xAt, rows, matrix, at + done, stride, y, yAt + done);
      done += 2 * LANES;
    }
    if (done + LANES <= columns) {
      multiplyOne(x, xAt, rows, matrix, at + done, stride, y, yAt + done);
      done += LANES;
    }
    if (done < columns) {
      ODD_ENDS.multiplyAdd(x, xAt, rows, matrix, at + done, stride, y, yAt + done, columns - done);
    }
  }

  @Override
  public void multiplyRows(
      float[] x, int xStride, int count, int inner, float[] matrix, int columns, float[] y) {
    int row = 0;
    for (; columns % LANES == 0 && row + 4 <= count; row += 4) {
      for (int done = 0; done < columns; done += LANES) {
        multiplyFourRows(
            x, row * xStride, xStride, inner, matrix, done, columns, y, row * columns + done);
      }
    }
    for (; row < count; row++) {
      multiplyAdd(x, row * xStride, inner, matrix, 0, columns, y, row * columns, columns);
    }
  }

  @Override
  public void standardize(
      float[] x, int at, float mean, float scale, float[] gain, float[] bias, float[] y) {
    if (gain.length % LANES != 0) {
      ODD_ENDS.standardize(x, at, mean, scale, gain, bias, y);
      return;
    }
    for (int i = 0; i < gain.length; i += LANES) {
      FloatVector.fromArray(SPECIES, x, at + i)
          .sub(mean)
          .mul(scale)
          .mul(FloatVector.fromArray(SPECIES, gain, i))
          .add(FloatVector.fromArray(SPECIES, bias, i))
          .intoArray(y, at + i);
    }
  }

  @Override
  public void rectify(float[] values, int count) {
    int i = 0;
    for (; i + LANES <= count; i += LANES) {
      FloatVector.fromArray(SPECIES, values, i).max(0).intoArray(values, i);
    }
    for (; i < count; i++) {
      values[i] = Math.max(0, values[i]);
    }
  }

  @Override
  public float highest(float[] values, int count) {
    float highest = values[0];
    for (int i = 0; i < count; i += LANES) {
      float lanes = FloatVector.fromArray(SPECIES, values, i).reduceLanes(VectorOperators.MAX);
      highest = Math.max(highest, lanes);
    }
    return highest;
  }

  @Override
  public void exponentiate(float[] values, int count, float shift) {
    int i = 0;
    for (; i + LANES <= count; i += LANES) {
      FloatVector x =
          FloatVector.fromArray(SPECIES, values, i)
              .sub(shift)
              .max(LOWEST_EXPONENT)
              .mul(1f / (1 << SQUARINGS));
      FloatVector power = x.mul(1f / TAYLOR_DEGREE).add(1);
      power = x.mul(1f / 5).mul(power).add(1);
      power = x.mul(1f / 4).mul(power).add(1);
      power = x.mul(1f / 3).mul(power).add(1);
      power = x.mul(1f / 2).mul(power).add(1);
      power = x.mul(power).add(1);
      power = power.mul(power);
      power = power.mul(power);
      power = power.mul(power);
      power = power.mul(power);
      power.mul(power).intoArray(values, i);
    }
    for (; i < count; i++) {
      values[i] = ScalarKernels.exp(values[i] - shift);
    }
  }

  @Override
  public void raise(float[] x, int xAt, float[] y, int yAt, int count) {
    int i = 0;
    for (; i + LANES <= count; i += LANES) {
      FloatVector.fromArray(SPECIES, x, xAt + i)
          .max(FloatVector.fromArray(SPECIES, y, yAt + i))
          .intoArray(y, yAt + i);
    }
    ODD_ENDS.raise(x, xAt + i, y, yAt + i, count - i);
  }

  /** Four rows share each load of the matrix. */
  private static void multiplyFourRows(
      float[] x,
      int xAt,
      int xStride,
      int inner,
      float[] matrix,
      int at,
      int columns,
      float[] y,
      int yAt) {
    FloatVector a = FloatVector.fromArray(SPECIES, y, yAt);
    FloatVector b = FloatVector.fromArray(SPECIES, y, yAt + columns);
    FloatVector c = FloatVector.fromArray(SPECIES, y, yAt + 2 * columns);
    FloatVector d = FloatVector.fromArray(SPECIES, y, yAt + 3 * columns);
    for (int i = 0; i < inner; i++) {
      FloatVector weights = FloatVector.fromArray(SPECIES, matrix, at + i * columns);
      FloatVector factor = FloatVector.broadcast(SPECIES, x[xAt + i]);
      a = a.add(factor.mul(weights));
      factor = FloatVector.broadcast(SPECIES, x[xAt + xStride + i]);
      b = b.add(factor.mul(weights));
      factor = FloatVector.broadcast(SPECIES, x[xAt + 2 * xStride + i]);
      c = c.add(factor.mul(weights));
      factor = FloatVector.broadcast(SPECIES, x[xAt + 3 * xStride + i]);
      d = d.add(factor.mul(weights));
    }
    a.intoArray(y, yAt);
    b.intoArray(y, yAt + columns);
    c.intoArray(y, yAt + 2 * columns);
    d.intoArray(y, yAt + 3 * columns);
  }

  /** Four independent sums keep the processor's pipeline full. */
  private static void multiplyFour(
      float[] x, int xAt, int rows, float[] matrix, int at, int stride, float[] y, int yAt) {
    FloatVector a = FloatVector.fromArray(SPECIES, y, yAt);
    FloatVector b = FloatVector.fromArray(SPECIES, y, yAt + LANES);
    FloatVector c = FloatVector.fromArray(SPECIES, y, yAt + 2 * LANES);
    FloatVector d = FloatVector.fromArray(SPECIES, y, yAt + 3 * LANES);
    for (int row = 0; row < rows; row++) {
      FloatVector factor = FloatVector.broadcast(SPECIES, x[xAt + row]);
      int from = at + row * stride;
      a = a.add(factor.mul(FloatVector.fromArray(SPECIES, matrix, from)));
      b = b.add(factor.mul(FloatVector.fromArray(SPECIES, matrix, from + LANES)));
      c = c.add(factor.mul(FloatVector.fromArray(SPECIES, matrix, from + 2 * LANES)));
      d = d.add(factor.mul(FloatVector.fromArray(SPECIES, matrix, from + 3 * LANES)));
    }
    a.intoArray(y, yAt);
    b.intoArray(y, yAt + LANES);
    c.intoArray(y, yAt + 2 * LANES);
    d.intoArray(y, yAt + 3 * LANES);
  }

  private static void multiplyTwo(
      float[] x, int xAt, int rows, float[] matrix, int at, int stride, float[] y, int yAt) {
    FloatVector a = FloatVector.fromArray(SPECIES, y, yAt);
    FloatVector b = FloatVector.fromArray(SPECIES, y, yAt + LANES);
    for (int row = 0; row < rows; row++) {
      FloatVector factor = FloatVector.broadcast(SPECIES, x[xAt + row]);
      int from = at + row * stride;
      a = a.add(factor.mul(FloatVector.fromArray(SPECIES, matrix, from)));
      b = b.add(factor.mul(FloatVector.fromArray(SPECIES, matrix, from + LANES)));
    }
    a.intoArray(y, yAt);
    b.intoArray(y, yAt + LANES);
  }

  private static void multiplyOne(
      float[] x, int xAt, int rows, float[] matrix, int at, int stride, float[] y, int yAt) {
    FloatVector a = FloatVector.fromArray(SPECIES, y, yAt);
    for (int row = 0; row < rows; row++) {
      FloatVector factor = FloatVector.broadcast(SPECIES, x[xAt + row]);
      a = a.add(factor.mul(FloatVector.fromArray(SPECIES, matrix, at + row * stride)));
    }
    a.intoArray(y, yAt);
  }
}
