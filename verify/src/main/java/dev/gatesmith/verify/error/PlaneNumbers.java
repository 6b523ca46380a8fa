package dev.gatesmith.verify.error;

import java.util.Arrays;

/**
 * Reads the 64 unsigned numbers that some bit planes hold. Each is a mantissa times a power of two,
 * so that words wider than a {@code double}'s range can be read. Up to 64 bits the power is 1.
 */
public final class PlaneNumbers {
  private static final long[] LOW_HALVES = {
    0x5555555555555555L, 0x3333333333333333L, 0x0F0F0F0F0F0F0F0FL,
    0x00FF00FF00FF00FFL, 0x0000FFFF0000FFFFL, 0x00000000FFFFFFFFL
  };

  private final double[] mantissas = new double[Long.SIZE];
  private final int[] exponents = new int[Long.SIZE];
  private final long[] rows = new long[Long.SIZE];

  /** Takes the first {@code count} planes, of which plane {@code i} has each number's bit i. */
  public void read(long[] planes, int count) {
    int used = count;
    while (used > 1 && planes[used - 1] == 0) {
      used--;
    }
    Arrays.fill(exponents, 0);
    for (int first = 0; first < used; first += Long.SIZE) {
      int size = transpose(planes, first, Math.min(Long.SIZE, used - first));
      for (int number = 0; number < Long.SIZE; number++) {
        long bits = bitsOf(number, size);
        double digit = bits >= 0 ? bits : 2.0 * (bits >>> 1);
        if (first == 0) {
          mantissas[number] = digit;
        } else if (bits != 0) {
          mantissas[number] = digit + Math.scalb(mantissas[number], exponents[number] - first);
          exponents[number] = first;
        }
      }
    }
  }

  /** Stores the 64 numbers that 1 to 64 planes hold, bit for bit. */
  public void readExactly(long[] planes, int count, long[] numbers) {
    int size = transpose(planes, 0, count);
    for (int number = 0; number < Long.SIZE; number++) {
      numbers[number] = bitsOf(number, size);
    }
  }

  public double mantissa(int number) {
    return mantissas[number];
  }

  public int exponent(int number) {
    return exponents[number];
  }

  private long bitsOf(int number, int size) {
    return rows[number & (size - 1)] >>> (number & -size) & (-1L >>> (Long.SIZE - size));
  }

  /** Transposes squares of the least size that holds the planes, side by side. Returns the size. */
  private int transpose(long[] planes, int first, int count) {
    int size = Integer.highestOneBit(2 * count - 1);
    System.arraycopy(planes, first, rows, 0, count);
    Arrays.fill(rows, count, size, 0);
    for (int stage = 0, step = 1; step < size; stage++, step *= 2) {
      for (int row = 0; row < size; row = (row + step + 1) & ~step) {
        long swapped = (rows[row] >>> step ^ rows[row + step]) & LOW_HALVES[stage];
        rows[row] ^= swapped << step;
        rows[row + step] ^= swapped;
      }
    }
    return size;
  }
}
