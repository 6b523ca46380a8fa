package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.search.GainLedger;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A circuit that has passed validation.
 *
 * @param proxyCost the estimate of its cost that annealing steps use
 * @param normalizedErrors for each constraint, the error that certification is expected to find,
 *     over the bound
 * @param isWorstCaseProved whether it is proved to be within the worst-case bounds
 */
public record Candidate(
    Aig graph,
    double cost,
    double proxyCost,
    List<Double> normalizedErrors,
    boolean isWorstCaseProved,
    GainLedger<Engine> credits) {

  public static final Comparator<Candidate> CHEAPEST_FIRST =
      Comparator.comparingDouble(Candidate::cost)
          .thenComparingInt(candidate -> candidate.graph.gateCount())
          .thenComparingDouble(Candidate::maxNormalizedError);

  /**
   * This candidate under other worst-case bounds. Its proof carries over only if none is tighter.
   */
  public Candidate within(List<WorstCaseBound> oldBounds, List<WorstCaseBound> worstCaseBounds) {
    boolean isLooser =
        oldBounds.size() == worstCaseBounds.size()
            && IntStream.range(0, worstCaseBounds.size())
                .allMatch(word -> oldBounds.get(word).implies(worstCaseBounds.get(word)));
    return new Candidate(
        graph, cost, proxyCost, normalizedErrors, isWorstCaseProved && isLooser, credits);
  }

  public double maxNormalizedError() {
    return Collections.max(normalizedErrors);
  }
}
