package dev.gatesmith.search.approximate;

import dev.gatesmith.circuit.aig.Aig;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A circuit that the referee has passed.
 *
 * @param weight what a walk expects it to cost
 * @param loads for each term, the share of its bound that a certification is expected to find used
 * @param isWithinCeilings whether that has been proved
 */
record Candidate(
    Aig graph,
    double cost,
    double weight,
    List<Double> loads,
    boolean isWithinCeilings,
    Credits credits) {

  static final Comparator<Candidate> CHEAPEST_FIRST =
      Comparator.comparingDouble(Candidate::cost)
          .thenComparingInt(candidate -> candidate.graph.gateCount())
          .thenComparingDouble(Candidate::greatestLoad);

  double greatestLoad() {
    return Collections.max(loads);
  }
}
