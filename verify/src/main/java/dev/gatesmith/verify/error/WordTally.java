package dev.gatesmith.verify.error;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;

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
  private final boolean countsPlanes;
  private final long[] distancePlanes;
  private final long[] divisorPlanes;
  private final PlaneNumbers distance = new PlaneNumbers();
  private final PlaneNumbers divisor = new PlaneNumbers();

  /** By bit of the distance, its values on the present block; allocated with the first block. */
  private long[][] planes = {};

  WordTally(Word word, Set<Metric> metrics, boolean isEnumeration) {
    needsRatios = needsRatios(metrics);
    countsPlanes = countsPlanes(word, metrics, isEnumeration);
    byBitLength = new long[word.width() + 1];
    distancePlanes = new long[word.width()];
    divisorPlanes = new long[needsRatios ? word.width() : 0];
  }

  static boolean needsRatios(Set<Metric> metrics) {
    return metrics.contains(Metric.MRED) || metrics.contains(Metric.WCRE);
  }

  /**
   * Whether population counts of the bit planes give all the sums, with no need to read each
   * pattern's number. They give the first two powers of the distance, and so not the variance of a
   * sample's squares.
   */
  static boolean countsPlanes(Word word, Set<Metric> metrics, boolean isEnumeration) {
    return word.width() <= Long.SIZE
        && !needsRatios(metrics)
        && !metrics.contains(Metric.BIAS)
        && (isEnumeration || !metrics.contains(Metric.MSE));
  }

  /**
   * Adds a block whose outputs from {@code firstOutput} on are the sign, the distance and, where
   * ratios are needed, the divisor. Returns the output after those.
   */
  int add(SimulatedBlock block, int firstOutput) {
    int width = distancePlanes.length;
    if (planes.length == 0) {
      planes = new long[width][block.words()];
    }
    int used = 0;
    for (int bit = 0; bit < width; bit++) {
      used = block.readRow(firstOutput + 1 + bit, planes[bit]) ? bit + 1 : used;
    }
    long[] wrong = countBitLengths(used);
    noteFarthest(block.firstPattern(), used, wrong.clone());
    if (countsPlanes) {
      addPlaneCounts(used);
    }
    for (int word = 0; word < wrong.length && !countsPlanes; word++) {
      if (wrong[word] != 0) {
        block.readColumn(firstOutput + 1, word, distancePlanes);
        block.readColumn(firstOutput + 1 + width, word, divisorPlanes);
        addNumbers(
            block.firstPattern() + (long) Long.SIZE * word,
            wrong[word],
            block.word(firstOutput, word));
      }
    }
    return firstOutput + 1 + width + divisorPlanes.length;
  }

  /** Returns the patterns whose distance is not 0. */
  private long[] countBitLengths(int usedPlanes) {
    long[] higher = new long[planes[0].length];
    for (int bit = usedPlanes - 1; bit >= 0; bit--) {
      long[] plane = planes[bit];
      int ones = 0;
      for (int word = 0; word < higher.length; word++) {
        ones += Long.bitCount(plane[word] & ~higher[word]);
        higher[word] |= plane[word];
      }
      byBitLength[bit + 1] += ones;
    }
    return higher;
  }

  /** The square of a sum of bits is the sum over their pairs, each of which is one count. */
  private void addPlaneCounts(int usedPlanes) {
    double sum = 0;
    double sumOfSquares = 0;
    for (int bit = 0; bit < usedPlanes; bit++) {
      double ones = countBoth(planes[bit], planes[bit]);
      sum += Math.scalb(ones, bit);
      sumOfSquares += Math.scalb(ones, 2 * bit);
      for (int lower = 0; lower < bit && ones > 0; lower++) {
        sumOfSquares += Math.scalb(countBoth(planes[bit], planes[lower]), bit + lower + 1);
      }
    }
    distances.add(sum, sumOfSquares, 0);
    squares.add(sumOfSquares, 0, 0);
  }

  private static double countBoth(long[] a, long[] b) {
    int ones = 0;
    for (int word = 0; word < a.length; word++) {
      ones += Long.bitCount(a[word] & b[word]);
    }
    return ones;
  }

  /** Adds the patterns of one word whose distance is not 0, one number at a time. */
  private void addNumbers(long firstPattern, long wrong, long isBelow) {
    distance.read(distancePlanes, distancePlanes.length);
    if (needsRatios) {
      divisor.read(divisorPlanes, divisorPlanes.length);
    }
    for (long left = wrong; left != 0; left &= left - 1) {
      int pattern = Long.numberOfTrailingZeros(left);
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

  /**
   * From the top bit down, narrows {@code leading} to the block's patterns of greatest distance.
   */
  private void noteFarthest(long firstPattern, int usedPlanes, long[] leading) {
    int comparison = greatestDistance.bitLength() > usedPlanes ? -1 : 0;
    for (int bit = usedPlanes - 1; bit >= 0 && comparison >= 0; bit--) {
      boolean isSet = countBoth(leading, planes[bit]) > 0;
      for (int word = 0; word < leading.length && isSet; word++) {
        leading[word] &= planes[bit][word];
      }
      comparison =
          comparison != 0 ? comparison : Boolean.compare(isSet, greatestDistance.testBit(bit));
    }
    if (comparison > 0) {
      int first = BitSet.valueOf(leading).nextSetBit(0);
      farthestPattern = firstPattern + first;
      greatestDistance =
          Word.unsigned(usedPlanes, bit -> (planes[bit][first / Long.SIZE] >>> first & 1) != 0);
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
