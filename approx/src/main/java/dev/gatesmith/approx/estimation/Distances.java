package dev.gatesmith.approx.estimation;

import dev.gatesmith.approx.network.Network;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.verify.error.PlaneNumbers;
import dev.gatesmith.verify.error.Word;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.util.Arrays;

/** One word's distances from its exact values on a sample, as bit planes. */
final class Distances {
  private final Word word;
  private final int[] outputs;
  private final Sample sample;
  private final long[][] planes;
  private final long[][] divisorPlanes;
  private final long[] borrow;
  private final long[] anyLower;
  private final long[] column;
  private final Limit onCounted;
  private final Limit onWitnesses;
  private final PlaneNumbers distances = new PlaneNumbers();
  private final PlaneNumbers divisors = new PlaneNumbers();

  /** The planes outside these are zero, as the outputs there are right. */
  private int firstPlane;

  private int endPlane;

  /** A worst-case bound, with its distance in bits. */
  private final class Limit {
    final boolean[] mostDistance = new boolean[outputs.length];
    final int relativeBits;

    Limit(WorstCaseBound bound) {
      relativeBits = bound.relativeBits();
      for (int bit = 0; bit < outputs.length; bit++) {
        mostDistance[bit] = bound.distance().testBit(bit);
      }
    }
  }

  Distances(Word word, WorstCaseBound onCounted, WorstCaseBound onWitnesses, Sample sample) {
    this.word = word;
    this.sample = sample;
    outputs = word.outputs().stream().mapToInt(Integer::intValue).toArray();
    planes = new long[outputs.length][sample.counted.length];
    divisorPlanes = new long[outputs.length][];
    Arrays.setAll(divisorPlanes, bit -> sample.exactOutputs[outputs[bit]]);
    borrow = new long[sample.counted.length];
    anyLower = new long[borrow.length];
    column = new long[outputs.length];
    this.onCounted = new Limit(onCounted);
    this.onWitnesses = new Limit(onWitnesses);
  }

  /** Subtracts, on some words. Only the outputs that {@code mayErr} can differ. */
  void compute(Network network, boolean[] mayErr, int from, int to) {
    endPlane = outputs.length;
    while (endPlane > 0 && !mayErr[outputs[endPlane - 1]]) {
      endPlane--;
    }
    firstPlane = 0;
    while (firstPlane < endPlane && !mayErr[outputs[firstPlane]]) {
      firstPlane++;
    }
    Arrays.fill(borrow, from, to, 0);
    for (int bit = firstPlane; bit < endPlane; bit++) {
      subtract(network, bit, from, to);
    }
    Arrays.fill(anyLower, from, to, 0);
    for (int bit = firstPlane; bit < endPlane; bit++) {
      dropSign(planes[bit], borrow, anyLower, from, to);
    }
    network.work += (long) (endPlane - firstPlane) * (30 + to - from);
  }

  /** The sum of the counted distances, in which bit {@code i} weighs {@code weights[i]}. */
  double sum(double[] weights, int from, int to) {
    long[] counted = sample.counted;
    double sum = 0;
    for (int bit = firstPlane; bit < endPlane; bit++) {
      long[] plane = planes[bit];
      int ones = 0;
      for (int at = from; at < to; at++) {
        ones += Long.bitCount(plane[at] & counted[at]);
      }
      sum += ones * weights[bit];
    }
    return sum;
  }

  /** The patterns of one word at which there is any distance. */
  long nonZero(int at) {
    return anyLower[at];
  }

  /** The patterns of one word at which the worst-case bound is broken. */
  long aboveWorstCase(int at) {
    Limit limit = at < sample.firstWitnessWord ? onCounted : onWitnesses;
    boolean[] mostDistance = limit.mostDistance;
    int relativeBits = limit.relativeBits;
    long greater = 0;
    for (int bit = firstPlane; bit < endPlane; bit++) {
      greater = mostDistance[bit] ? greater & planes[bit][at] : greater | planes[bit][at];
    }
    for (int bit = endPlane; bit < mostDistance.length && greater != 0; bit++) {
      greater = mostDistance[bit] ? 0 : greater;
    }
    return relativeBits < endPlane ? greater | aboveRelativeBound(at, relativeBits) : greater;
  }

  /** Compares the distances with the divisors shifted up, from the lowest bit on. */
  private long aboveRelativeBound(int at, int relativeBits) {
    readDivisors(at);
    long greater = 0;
    for (int bit = 0; bit < outputs.length + relativeBits; bit++) {
      long distance = bit >= firstPlane && bit < endPlane ? planes[bit][at] : 0;
      long limit = bit < relativeBits ? 0 : column[bit - relativeBits];
      greater = (distance & ~limit) | (greater & ~(distance ^ limit));
    }
    return greater;
  }

  /** Valid until the next call. */
  PlaneNumbers distances(int at) {
    for (int bit = 0; bit < Math.max(1, endPlane); bit++) {
      column[bit] = bit >= firstPlane && bit < endPlane ? planes[bit][at] : 0;
    }
    distances.read(column, Math.max(1, endPlane));
    return distances;
  }

  /** The exact values' magnitudes, with 1 for 0. Valid until the next call. */
  PlaneNumbers divisors(int at) {
    readDivisors(at);
    divisors.read(column, outputs.length);
    return divisors;
  }

  private void readDivisors(int at) {
    long isNegative = word.signed() ? divisorPlanes[outputs.length - 1][at] : 0;
    long any = 0;
    for (int bit = 0; bit < outputs.length; bit++) {
      column[bit] = divisorPlanes[bit][at] ^ (isNegative & any);
      any |= divisorPlanes[bit][at];
    }
    column[0] |= ~any;
  }

  /** Negating both sign bits adds the same to both values, and leaves them unsigned. */
  private void subtract(Network network, int bit, int from, int to) {
    long sign = word.signed() && bit == outputs.length - 1 ? -1L : 0;
    long negate = Literal.negationMask(network.wiring.outputs[outputs[bit]]);
    long[] ours = network.outputRow(outputs[bit]);
    long[] exact = sample.exactOutputs[outputs[bit]];
    long[] plane = planes[bit];
    long[] borrows = borrow;
    for (int at = from; at < to; at++) {
      long differs = ours[at] ^ negate ^ exact[at];
      long before = borrows[at];
      plane[at] = differs ^ before;
      borrows[at] = before ^ (differs & (exact[at] ^ sign ^ before));
    }
  }

  /** In a negative number, every bit above the lowest 1 flips. */
  private static void dropSign(long[] plane, long[] isNegative, long[] anyLower, int from, int to) {
    for (int at = from; at < to; at++) {
      long bits = plane[at];
      long lower = anyLower[at];
      plane[at] = bits ^ (isNegative[at] & lower);
      anyLower[at] = lower | bits;
    }
  }
}
