package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.search.GainLedger;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * A circuit that has passed on the data, and is yet to be certified.
 *
 * @param binding the components that it was made from
 * @param constructed a distance that it keeps on every input by its construction
 * @param isExact whether it is the source, or was made from that by exact steps
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Finalist(
    Candidate candidate, int[] binding, Optional<BigInteger> constructed, boolean isExact) {

  static Finalist source(Aig graph, double cost, int operators) {
    return new Finalist(
        candidateOf(graph, cost, 0, true), new int[operators], Optional.empty(), true);
  }

  /** Its savings are counted from this graph on. */
  static Candidate candidateOf(Aig graph, double cost, double error, boolean isWorstCaseProved) {
    return new Candidate(
        graph,
        cost,
        graph.gateCount(),
        List.of(error),
        isWorstCaseProved,
        GainLedger.startingAt(Engine.class, graph.gateCount()));
  }

  Aig graph() {
    return candidate.graph();
  }

  double cost() {
    return candidate.cost();
  }

  /** The same function in other gates. */
  Finalist restructured(Aig graph, double cost) {
    var same =
        new Candidate(
            graph,
            cost,
            graph.gateCount(),
            candidate.normalizedErrors(),
            candidate.isWorstCaseProved(),
            candidate.credits().credit(Engine.PASSES, graph.gateCount()));
    return new Finalist(same, binding, constructed, isExact);
  }

  Finalist polishedInto(Candidate polished) {
    return new Finalist(polished, binding, Optional.empty(), false);
  }
}
