package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.mapper.window.WindowRecombination;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.Optional;

/**
 * Gives a netlist those regions of another in which that one is smaller. It pays between netlists
 * of different structures. Between two that have one ancestor, windows soon find the same gains.
 */
record Recombiner(CostModel model, WindowPricer pricer) {
  /** For the SAT sweeping, a repair and the proof. */
  private static final long WORK_PER_GATE = 300 * Work.MICROSECOND;

  /** Returns a proved netlist that costs no more than the first. The gain is the passes'. */
  Entrant improve(Entrant best, PricedNetlist other, long seed, WorkQuota quota) {
    PricedNetlist from = best.priced();
    Budget budget = quota.budget();
    long work = WORK_PER_GATE * from.netlist().gates().size();
    if (work > quota.expectedWork(1)) {
      return best;
    }
    quota.spend(work);
    return WindowRecombination.of(pricer.open(from), pricer.open(other), budget)
        .map(child -> model.price(child.toNetlist()))
        .filter(child -> child.area() < from.area())
        .flatMap(child -> child.isNoWorseThan(from) ? Optional.of(child) : repaired(child, seed))
        .filter(child -> child.isNoWorseThan(from))
        .filter(
            child ->
                StepProof.holds(model.logic(from.netlist()), model.logic(child.netlist()), budget))
        .map(child -> best.then(OptimizerEngine.PASSES, child))
        .orElse(best);
  }

  private Optional<PricedNetlist> repaired(PricedNetlist child, long seed) {
    return model.repair(child.netlist(), seed).map(model::price);
  }
}
