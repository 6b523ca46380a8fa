package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.search.loop.Bandit;

/** One short application of an engine to the whole graph: an arm of the {@link Bandit}. */
interface Move {
  /**
   * What a move made, and what it cost.
   *
   * @param graph equivalent to the one given, no larger, and keeping to the limit
   * @param work in the unit of {@link Work}
   */
  record Outcome(Aig graph, long work) {}

  OptimizerEngine engine();

  /** The work that the best of the other moves does before this one is first tried. */
  default long firstTurn(Aig graph) {
    return 0;
  }

  Outcome apply(Aig graph, DepthLimit limit, long seed, Budget budget);
}
