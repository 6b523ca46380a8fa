package dev.gatesmith.verify.error;

import java.util.Arrays;

/** Counts, for each of 64 patterns at once, how many outputs are wrong. */
public final class WrongOutputCounter {
  private final long[] planes;
  private final PlaneNumbers numbers = new PlaneNumbers();

  public WrongOutputCounter(int outputs) {
    planes = new long[Integer.SIZE - Integer.numberOfLeadingZeros(outputs)];
  }

  public void clear() {
    Arrays.fill(planes, 0);
  }

  /** Takes the patterns at which one more output is wrong. */
  public void add(long wrong) {
    long carry = wrong;
    for (int bit = 0; carry != 0; bit++) {
      planes[bit] ^= carry;
      carry &= ~planes[bit];
    }
  }

  /** Valid until the next call. */
  public PlaneNumbers counts() {
    numbers.read(planes, planes.length);
    return numbers;
  }
}
