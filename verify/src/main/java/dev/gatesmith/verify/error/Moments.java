package dev.gatesmith.verify.error;

import java.math.BigDecimal;

/** The sum of some values and of their squares, kept beside a power of two against overflow. */
final class Moments {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private double sum;
  private double squares;
  private int exponent;

  void add(double mantissa, int power) {
    add(mantissa, mantissa * mantissa, power);
  }

  void add(Moments other) {
    add(other.sum, other.squares, other.exponent);
  }

  /** Adds a sum times {@code 2^power}, and a sum of squares times the square of that. */
  void add(double moreSum, double moreSquares, int power) {
    if (power == exponent) {
      sum += moreSum;
      squares += moreSquares;
    } else if (moreSquares > 0) {
      int common = squares == 0 ? power : Math.max(power, exponent);
      sum = Math.scalb(sum, exponent - common) + Math.scalb(moreSum, power - common);
      squares =
          Math.scalb(squares, 2 * (exponent - common))
              + Math.scalb(moreSquares, 2 * (power - common));
      exponent = common;
    }
  }

  BigDecimal mean(long count) {
    return scaled(sum).divide(BigDecimal.valueOf(count), Figure.PRECISION);
  }

  /** The standard deviation of a sample. */
  BigDecimal deviation(long count) {
    return scaled(Math.sqrt(Math.max(0, squares - sum * sum / count) / Math.max(1, count - 1)));
  }

  private BigDecimal scaled(double mantissa) {
    return new BigDecimal(mantissa).multiply(TWO.pow(exponent, Figure.PRECISION));
  }
}
