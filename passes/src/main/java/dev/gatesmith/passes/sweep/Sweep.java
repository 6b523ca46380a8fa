package dev.gatesmith.passes.sweep;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.verify.equivalence.Sweeper;

/** Merges the nodes that SAT proves equal or constant, however far apart they are. */
public final class Sweep implements Pass {
  /* Bounds that make a sweep cost at most about as much as one of the other passes. */
  private static final int CONFLICTS_PER_PAIR = 100;
  private static final int CONFLICTS_AT_START = 20_000;
  private static final int GATES_PER_CONFLICT = 4;

  private final DepthLimit limit;

  public Sweep(DepthLimit limit) {
    this.limit = limit;
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    int conflicts = CONFLICTS_AT_START + source.gateCount() / GATES_PER_CONFLICT;
    return Sweeper.merge(source, limit, new Sweeper.Options(CONFLICTS_PER_PAIR, conflicts), budget);
  }
}
