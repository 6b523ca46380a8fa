package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.optimize.OptimizerEngine;

/** One short application of an engine to a mapped netlist: an arm of one thread's bandit. */
public interface NetlistMove {
  /**
   * What a move made, which may be worse than what it got.
   *
   * @param work in the unit of {@code Work}
   */
  record Outcome(GateNetlist netlist, long work) {}

  OptimizerEngine engine();

  Outcome apply(PricedNetlist from, long seed, Budget budget);

  /** The work that it must finish once begun, so that it is not begun too near a deadline. */
  default long leastWork(PricedNetlist from) {
    return 0;
  }
}
