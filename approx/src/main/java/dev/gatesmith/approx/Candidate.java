package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.verify.error.Ceiling;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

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

  /** This candidate under other ceilings. Its proof carries over only if none of them is lower. */
  Candidate within(List<Ceiling> oldCeilings, List<Ceiling> ceilings) {
    boolean isLooser =
        oldCeilings.size() == ceilings.size()
            && IntStream.range(0, ceilings.size())
                .allMatch(word -> oldCeilings.get(word).implies(ceilings.get(word)));
    return new Candidate(graph, cost, weight, loads, isWithinCeilings && isLooser, credits);
  }

  double greatestLoad() {
    return Collections.max(loads);
  }
}
