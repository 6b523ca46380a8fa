package dev.gatesmith.verify.error;

import java.math.BigInteger;

/**
 * A limit on one word's error that holds for every input.
 *
 * @param relativeBits the relative distance is at most 2 to this power; the word's width means no
 *     limit
 */
public record WorstCaseBound(BigInteger distance, int relativeBits) {
  public static WorstCaseBound none(Word word) {
    return new WorstCaseBound(word.greatestDistance(), word.width());
  }

  public boolean isBrokenBy(Witness witness) {
    return witness.distance().compareTo(distance.min(witness.divisor().shiftLeft(relativeBits)))
        > 0;
  }

  public boolean implies(WorstCaseBound other) {
    return distance.compareTo(other.distance) <= 0 && relativeBits <= other.relativeBits;
  }

  /** The greatest distance that matters to a metric: for a relative one, at a divisor of 1. */
  public BigInteger limitFor(Metric metric) {
    return metric == Metric.MRED ? distance.min(BigInteger.ONE.shiftLeft(relativeBits)) : distance;
  }
}
