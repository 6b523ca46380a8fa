package dev.gatesmith.verify.error;

import java.math.BigInteger;

/**
 * What one word's error may not pass on any input.
 *
 * @param relativeBits the relative distance may be 2 to this power; the word's width sets no limit
 */
public record Ceiling(BigInteger distance, int relativeBits) {
  public static Ceiling none(Word word) {
    return new Ceiling(word.greatestDistance(), word.width());
  }

  public boolean isBrokenBy(Witness witness) {
    return witness.distance().compareTo(distance.min(witness.divisor().shiftLeft(relativeBits)))
        > 0;
  }

  public boolean implies(Ceiling other) {
    return distance.compareTo(other.distance) <= 0 && relativeBits <= other.relativeBits;
  }

  /** The greatest distance that matters to a metric: for a relative one, at a divisor of 1. */
  public BigInteger limitFor(Metric metric) {
    return metric == Metric.MRED ? distance.min(BigInteger.ONE.shiftLeft(relativeBits)) : distance;
  }
}
