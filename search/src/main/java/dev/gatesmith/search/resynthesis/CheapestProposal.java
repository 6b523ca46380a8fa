package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.LinkedHashSet;

/** Prices an engine's proposals for a window, and takes the cheapest that is in time. */
record CheapestProposal(WindowProposer proposer, WindowPricer pricer)
    implements WindowSweep.Solver {
  private static final long PRICING_WORK_PER_GATE = 8 * Work.MICROSECOND;

  @Override
  public OptimizerEngine engine() {
    return proposer.engine();
  }

  @Override
  public Limits limits() {
    return proposer.limits();
  }

  /** The window's own structure is left out: mapping it again would be no gain of the engine's. */
  @Override
  public Solution solve(MappedWindow window, long seed, Budget budget) {
    Aig logic = window.logic();
    WindowProposer.Proposals proposals =
        proposer.propose(new WindowProposer.Problem(logic, window, pricer), seed, budget);
    var distinct = new LinkedHashSet<>(proposals.structures());
    if (engine() != OptimizerEngine.PASSES) {
      distinct.remove(logic);
    }
    MappedWindow best = window;
    long work = proposals.work();
    for (Aig structure : distinct) {
      MappedWindow mapped = pricer.map(structure, window.border());
      best = WindowSweep.mayReplace(mapped, best) ? mapped : best;
      work += PRICING_WORK_PER_GATE * structure.nodeCount();
    }
    return new Solution(best, work);
  }
}
