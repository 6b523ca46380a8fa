package dev.gatesmith.approx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each term's whole bound is worth in gates. A price falls while its load is below a target
 * and rises above it, so the changes that save the most for their error are bought first.
 */
final class Prices {
  private static final double FIRST_PER_GATE = 4;
  private static final double LEAST = 0.5;
  private static final double STEP = 1.2;
  private static final double LONG_STEP = 1.6;

  /** A load that rises by this much in a round shows that error was bought at the present price. */
  private static final double PURCHASE = 0.01;

  /** Dearer than this many times the last purchase, nothing is bought, and the way back is long. */
  private static final double MOST_MARKUP = 3;

  /** Far below its target, a price loses this share of its logarithm by the end of the ramp. */
  private static final double FALL_OVER_RAMP = 0.5;

  private final List<Term> terms;
  private final double[] values;
  private final double[] lastPaid;
  private final double first;
  private List<Double> lastLoads;

  Prices(List<Term> terms, Candidate start) {
    this.terms = terms;
    first = FIRST_PER_GATE * (start.graph().gateCount() + 1);
    values = new double[terms.size()];
    Arrays.fill(values, first);
    lastPaid = values.clone();
    lastLoads = start.loads();
  }

  List<Double> values() {
    return Arrays.stream(values).boxed().toList();
  }

  double of(Candidate candidate) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i] * candidate.loads().get(i))
        .sum();
  }

  /**
   * Moves each price after a round. A term that only steers has no target once the ramp has ended.
   *
   * @param ramp how far the target has risen, from 0 to 1
   */
  void adjust(List<Double> loads, double target, double ramp) {
    for (int term = 0; term < values.length; term++) {
      if (loads.get(term) > lastLoads.get(term) + PURCHASE) {
        lastPaid[term] = values[term];
      }
      double load = terms.get(term).isBound() || ramp < 1 ? loads.get(term) : 0;
      double factor = load > target ? STEP : load < target / 2 ? 1 / LONG_STEP : 1 / STEP;
      double most = Math.min(first, MOST_MARKUP * lastPaid[term]);
      if (load < target / 4) {
        // Where rounds are few, steps alone would leave most of the bound unspent.
        most = Math.min(most, StrictMath.pow(first, 1 - FALL_OVER_RAMP * ramp));
      }
      values[term] = Math.max(LEAST, Math.min(most, factor * values[term]));
    }
    lastLoads = loads;
  }
}
