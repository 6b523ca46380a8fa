package dev.gatesmith.search.approximate;

import dev.gatesmith.circuit.aig.Aig;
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

  private final List<Term> terms;
  private final double[] values;
  private final double most;

  Prices(List<Term> terms, Aig graph) {
    this.terms = terms;
    values = new double[terms.size()];
    most = FIRST_PER_GATE * (graph.gateCount() + 1);
    Arrays.fill(values, most);
  }

  List<Double> values() {
    return Arrays.stream(values).boxed().toList();
  }

  double of(Candidate candidate) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i] * candidate.loads().get(i))
        .sum();
  }

  /** A term that only steers has no target once the ramp has ended. */
  void adjust(List<Double> loads, double target, boolean isRamping) {
    for (int term = 0; term < values.length; term++) {
      double load = terms.get(term).isBound() || isRamping ? loads.get(term) : 0;
      double factor = load > target ? STEP : load < target / 2 ? 1 / LONG_STEP : 1 / STEP;
      values[term] = Math.max(LEAST, Math.min(most, factor * values[term]));
    }
  }
}
