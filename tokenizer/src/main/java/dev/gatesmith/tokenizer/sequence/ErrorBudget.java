package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A weight for each input pattern, and a limit on the total weight of the patterns at which any
 * output may be wrong. Immutable.
 */
public final class ErrorBudget {
  private final int inputs;
  private final long limit;
  private final long total;

  /**
   * The weights as bit planes: for each word of a truth table, the patterns whose weight has bit 0
   * set, then bit 1, and so on.
   */
  private final long[] planes;

  private final int planeCount;

  private ErrorBudget(int inputs, long[] planes, long total, long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("an error budget cannot be negative: " + limit);
    }
    this.inputs = inputs;
    this.planes = planes;
    this.total = total;
    this.limit = Math.min(limit, total);
    planeCount = planes.length / TruthTables.words(inputs);
  }

  /** Up to {@code count} of the patterns may be wrong. */
  public static ErrorBudget ofPatterns(int inputs, long count) {
    long[] plane = new long[TruthTables.words(inputs)];
    Arrays.fill(plane, inputs < TruthTables.WORD_VARIABLES ? (1L << (1 << inputs)) - 1 : -1L);
    return new ErrorBudget(inputs, plane, 1L << inputs, count);
  }

  /** Up to this share of the patterns may be wrong. */
  public static ErrorBudget ofRate(int inputs, double rate) {
    return ofPatterns(inputs, (long) Math.floor(rate * (1 << inputs)));
  }

  /**
   * Patterns of unequal weight. One that weighs nothing is a don't-care. Time grows with the bits
   * of the largest weight.
   *
   * @param weights one for each minterm, in which input 0 is the lowest bit
   */
  public static ErrorBudget weighted(long[] weights, long limit) {
    long anyBits = Arrays.stream(weights).reduce(1, (a, b) -> a | b);
    if (Integer.bitCount(weights.length) != 1 || anyBits < 0) {
      throw new IllegalArgumentException("each minterm needs a weight that is not negative");
    }
    int inputs = Integer.numberOfTrailingZeros(weights.length);
    int bits = Long.SIZE - Long.numberOfLeadingZeros(anyBits);
    long[] planes = new long[TruthTables.words(inputs) * bits];
    for (int minterm = 0; minterm < weights.length; minterm++) {
      for (int bit = 0; bit < bits; bit++) {
        planes[minterm / Long.SIZE * bits + bit] |= ((weights[minterm] >> bit) & 1) << minterm;
      }
    }
    return new ErrorBudget(inputs, planes, Arrays.stream(weights).reduce(0, Math::addExact), limit);
  }

  /** The same share of {@code count} patterns, drawn evenly and with replacement. */
  public ErrorBudget sample(int count, SplittableRandom random) {
    long[] weights = new long[1 << inputs];
    for (int i = 0; i < count; i++) {
      int minterm = random.nextInt(weights.length);
      weights[minterm] += weigh(1L << minterm, minterm / Long.SIZE);
    }
    return weighted(weights, (long) (share(limit) * Arrays.stream(weights).sum()));
  }

  public int inputs() {
    return inputs;
  }

  public long limit() {
    return limit;
  }

  /** A weight as a share of that of all patterns. */
  public double share(long weight) {
    return (double) weight / Math.max(1, total);
  }

  /** The weight of the patterns in one word of a truth table. */
  public long weigh(long patterns, int word) {
    if (planeCount == 1) {
      return Long.bitCount(patterns & planes[word]);
    }
    long weight = 0;
    for (int bit = 0; bit < planeCount; bit++) {
      weight += (long) Long.bitCount(patterns & planes[word * planeCount + bit]) << bit;
    }
    return weight;
  }

  /** The truth table of the patterns that weigh nothing. */
  long[] weightless() {
    long[] table = new long[planes.length / planeCount];
    for (int i = 0; i < planes.length; i++) {
      table[i / planeCount] |= planes[i];
    }
    // A table of few inputs repeats itself to fill its word.
    for (int input = inputs; input < TruthTables.WORD_VARIABLES; input++) {
      table[0] |= table[0] << (1 << input);
    }
    return TruthTables.complement(table);
  }
}
