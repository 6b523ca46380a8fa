package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.passes.Scripts;

/** Balances the longest paths, and keeps the result if the passes win back the gates it cost. */
record ShorteningTactic(Workers workers) implements Tactic {
  private static final int WORK_PER_GATE = 40;

  @Override
  public Engine engine() {
    return Engine.PASSES;
  }

  @Override
  public Outcome play(Aig graph, DepthLimit limit, long seed, Budget budget) {
    return new Outcome(
        Scripts.shorten(seed).within(limit).splitAmong(workers).apply(graph, budget),
        (long) WORK_PER_GATE * graph.gateCount());
  }
}
