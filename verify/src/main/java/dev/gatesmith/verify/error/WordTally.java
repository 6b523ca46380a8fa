package dev.gatesmith.verify.error;

import java.math.BigInteger;
import java.util.Arrays;

/** The errors of one word on the patterns seen so far. */
final class WordTally {
  final Moments distances = new Moments();
  final Moments squares = new Moments();
  final Moments ratios = new Moments();
  final Moments differences = new Moments();

  /** At {@code n}, the patterns whose distance has that many bits; 0 is left out. */
  final long[] byBitLength;

  long farthestPattern;
  long relativelyFarthestPattern;
  private BigInteger greatestDistance = BigInteger.ZERO;
  private double greatestRatio;
  private int greatestRatioExponent;

  private final boolean needsRatios;
  private final PlaneNumbers distance = new PlaneNumbers();
  private final PlaneNumbers divisor = new PlaneNumbers();

  WordTally(Word word, boolean needsRatios) {
    this.needsRatios = needsRatios;
    byBitLength = new long[word.width() + 1];
  }

  /** Takes 64 patterns as bit planes. Those that do not count must have the distance 0. */
  void add(long firstPattern, long[] distancePlanes, long[] divisorPlanes, long isBelow) {
    long wrong = 0;
    for (int bit = distancePlanes.length - 1; bit >= 0; bit--) {
      byBitLength[bit + 1] += Long.bitCount(distancePlanes[bit] & ~wrong);
      wrong |= distancePlanes[bit];
    }
    if (wrong == 0) {
      return;
    }
    noteFarthest(firstPattern, distancePlanes, wrong);
    distance.read(distancePlanes, distancePlanes.length);
    if (needsRatios) {
      divisor.read(divisorPlanes, divisorPlanes.length);
    }
    for (; wrong != 0; wrong &= wrong - 1) {
      int pattern = Long.numberOfTrailingZeros(wrong);
      double mantissa = distance.mantissa(pattern);
      int exponent = distance.exponent(pattern);
      distances.add(mantissa, exponent);
      squares.add(mantissa * mantissa, 2 * exponent);
      differences.add((1 - 2 * (isBelow >>> pattern & 1)) * mantissa, exponent);
      if (needsRatios) {
        double ratio = mantissa / divisor.mantissa(pattern);
        ratios.add(ratio, exponent - divisor.exponent(pattern));
        noteRatio(firstPattern + pattern, ratio, exponent - divisor.exponent(pattern));
      }
    }
  }

  void add(WordTally later) {
    distances.add(later.distances);
    squares.add(later.squares);
    ratios.add(later.ratios);
    differences.add(later.differences);
    Arrays.setAll(byBitLength, bits -> byBitLength[bits] + later.byBitLength[bits]);
    if (later.greatestDistance.compareTo(greatestDistance) > 0) {
      greatestDistance = later.greatestDistance;
      farthestPattern = later.farthestPattern;
    }
    noteRatio(later.relativelyFarthestPattern, later.greatestRatio, later.greatestRatioExponent);
  }

  /** From the top bit down, keeps the patterns that have the greatest distance among these. */
  private void noteFarthest(long firstPattern, long[] planes, long candidates) {
    long leading = candidates;
    int comparison = 0;
    for (int bit = planes.length - 1; bit >= 0 && comparison >= 0; bit--) {
      boolean isSet = (leading & planes[bit]) != 0;
      leading &= isSet ? planes[bit] : -1L;
      comparison =
          comparison != 0 ? comparison : Boolean.compare(isSet, greatestDistance.testBit(bit));
    }
    if (comparison > 0) {
      farthestPattern = firstPattern + Long.numberOfTrailingZeros(leading);
      long farthest = leading;
      greatestDistance = Word.unsigned(planes.length, bit -> (planes[bit] & farthest) != 0);
    }
  }

  private void noteRatio(long pattern, double ratio, int exponent) {
    int shift = exponent - greatestRatioExponent;
    if ((shift == 0 || greatestRatio == 0 ? ratio : Math.scalb(ratio, shift)) > greatestRatio) {
      greatestRatio = ratio;
      greatestRatioExponent = exponent;
      relativelyFarthestPattern = pattern;
    }
  }
}
