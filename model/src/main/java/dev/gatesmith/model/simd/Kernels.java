package dev.gatesmith.model.simd;

/**
 * The inner loops of inference. Every implementation does the same operations in the same order,
 * with no fused multiply-add and no library exponential, so all give the same bits on any machine.
 */
interface Kernels {
  /** Exponents are clamped to at least this. */
  float LOWEST_EXPONENT = -30;

  /** An exponential is a Taylor polynomial at x / 2^SQUARINGS, squared that many times. */
  int SQUARINGS = 5;

  int TAYLOR_DEGREE = 6;

  /**
   * Adds to {@code columns} values of {@code y} the product of {@code rows} values of {@code x}
   * with a matrix whose rows are {@code stride} apart.
   */
  void multiplyAdd(
      float[] x,
      int xAt,
      int rows,
      float[] matrix,
      int at,
      int stride,
      float[] y,
      int yAt,
      int columns);

  /**
   * The same for {@code count} rows of {@code x} that are {@code xStride} apart, of which the first
   * {@code inner} values are used. The matrix and {@code y} have rows of {@code columns} values.
   */
  void multiplyRows(
      float[] x, int xStride, int count, int inner, float[] matrix, int columns, float[] y);

  /** Writes {@code (x - mean) * scale * gain + bias} for the row that starts at {@code at}. */
  void standardize(
      float[] x, int at, float mean, float scale, float[] gain, float[] bias, float[] y);

  /** Raises the negative ones of the first values to zero. */
  void rectify(float[] values, int count);

  /** The largest of the first values, whose number is one of {@link #wholeVectors}. */
  float highest(float[] values, int count);

  /** Replaces the first values {@code v} by {@code exp(v - shift)}; none may exceed the shift. */
  void exponentiate(float[] values, int count, float shift);

  /**
   * The elementwise maximum of {@code count} values of {@code x} and {@code y}, stored in {@code
   * y}.
   */
  void raise(float[] x, int xAt, float[] y, int yAt, int count);

  /** Rounds up to a multiple of the widest vector: padding is cheaper than a scalar tail loop. */
  static int wholeVectors(int count) {
    return (count + 15) / 16 * 16;
  }

  /** The Vector API's kernels if its module can be loaded, else the scalar ones. */
  static Kernels fastest() {
    if (!VectorModule.load()) {
      return new ScalarKernels();
    }
    try {
      return Class.forName("dev.gatesmith.model.simd.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is incubating: a class built for one JDK need not link on another.
      return new ScalarKernels();
    }
  }
}
