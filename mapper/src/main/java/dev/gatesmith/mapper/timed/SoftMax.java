package dev.gatesmith.mapper.timed;

/**
 * The log-sum-exp of two times, a smooth stand-in for the later of them, and the exponential that
 * goes with it. Both come from tables, which is quick and gives the same bits on every machine.
 */
final class SoftMax {
  /** Past this many temperatures, the earlier time adds nothing that matters. */
  private static final int REACH = 12;

  private static final int STEPS_PER_UNIT = 64;
  private static final int LEAST_EXPONENT = -40;
  private static final int GREATEST_EXPONENT = 12;
  private static final double[] SOFTPLUS = new double[REACH * STEPS_PER_UNIT + 2];
  private static final double[] EXP =
      new double[(GREATEST_EXPONENT - LEAST_EXPONENT) * STEPS_PER_UNIT + 2];

  static {
    for (int i = 0; i < SOFTPLUS.length; i++) {
      SOFTPLUS[i] = StrictMath.log1p(StrictMath.exp(-(double) i / STEPS_PER_UNIT));
    }
    for (int i = 0; i < EXP.length; i++) {
      EXP[i] = StrictMath.exp(LEAST_EXPONENT + (double) i / STEPS_PER_UNIT);
    }
  }

  /** In picoseconds. Two times this close count about alike; at 0 the maximum would be exact. */
  final double temperature;

  private final double inverse;

  SoftMax(double temperature) {
    this.temperature = temperature;
    inverse = 1 / temperature;
  }

  double of(double a, double b) {
    double later = a > b ? a : b;
    double gap = (a > b ? a - b : b - a) * inverse;
    return gap < REACH ? later + temperature * interpolate(SOFTPLUS, gap) : later;
  }

  /** {@code exp(time / temperature)}, continued as a straight line so that it cannot overflow. */
  double weight(double time) {
    double exponent = time * inverse;
    if (exponent >= GREATEST_EXPONENT) {
      return EXP[EXP.length - 2] * (1 + exponent - GREATEST_EXPONENT);
    }
    return exponent > LEAST_EXPONENT ? interpolate(EXP, exponent - LEAST_EXPONENT) : 0;
  }

  private static double interpolate(double[] table, double point) {
    double position = point * STEPS_PER_UNIT;
    int index = (int) position;
    return table[index] + (position - index) * (table[index + 1] - table[index]);
  }
}
