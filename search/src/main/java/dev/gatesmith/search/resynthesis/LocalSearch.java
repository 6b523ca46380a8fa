package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Applies moves to a netlist on one thread, keeps those that cost no more, and proves the sum. */
final class LocalSearch {
  /** The least that a move is counted as, so that a search with nothing to try still ends. */
  private static final long LEAST_WORK = Work.MILLISECOND;

  private static final long PRICING_WORK_PER_GATE = 2 * Work.MICROSECOND;
  private static final long REPAIR_WORK_PER_GATE = 150 * Work.MICROSECOND;

  /** The moves leave this share of the time to the proof. */
  private static final double PROOF_SHARE = 0.3;

  private final CostModel model;
  private final List<NetlistMove> moves;
  private final MoveScheduler scheduler;
  private final SplittableRandom seeds;
  private long work;

  LocalSearch(CostModel model, List<NetlistMove> moves, long seed) {
    this.model = model;
    this.moves = moves;
    scheduler = new MoveScheduler(moves.size());
    seeds = new SplittableRandom(seed);
  }

  /**
   * Starts moves while the quota lasts. Returns the start itself if the result has no proof.
   *
   * @param budget of the whole search; it bounds a move that outlasts the quota, and the proof
   */
  Entrant improve(Entrant start, WorkQuota quota, Budget budget) {
    Budget forMoves = budget.share(1 - PROOF_SHARE);
    Entrant current = start;
    while (quota.remains() && forMoves.remains()) {
      PricedNetlist from = current.priced();
      double affordable = forMoves.secondsLeft() * Work.SECOND;
      int move = scheduler.next(each -> moves.get(each).leastWork(from) <= affordable);
      if (move < 0) {
        break;
      }
      long began = System.nanoTime();
      current = apply(moves.get(move), current, forMoves);
      quota.spend(work);
      long spent = budget.hasDeadline() ? Math.max(LEAST_WORK, System.nanoTime() - began) : work;
      scheduler.record(move, from.cost() - current.priced().cost(), spent);
    }
    if (current.priced().netlist().equals(start.priced().netlist())) {
      return start;
    }
    Aig before = model.logic(start.priced().netlist());
    quota.spend(StepProof.work(before));
    boolean isProved = StepProof.holds(before, model.logic(current.priced().netlist()), budget);
    return isProved ? current : start;
  }

  /** A repair is the passes' work, so a move is not credited with what the repair saves. */
  private Entrant apply(NetlistMove move, Entrant from, Budget budget) {
    NetlistMove.Outcome outcome = move.apply(from.priced(), seeds.nextLong(), budget);
    long gates = outcome.netlist().gates().size();
    work = Math.max(LEAST_WORK, outcome.work() + PRICING_WORK_PER_GATE * gates);
    Entrant next = from.then(move.engine(), model.price(outcome.netlist()));
    if (!next.priced().isNoWorseThan(from.priced())
        && move instanceof WindowSweep
        && next.priced().area() < from.priced().area()
        && REPAIR_WORK_PER_GATE * gates < budget.secondsLeft() * Work.SECOND) {
      Optional<GateNetlist> repaired = model.repair(outcome.netlist(), seeds.nextLong());
      if (repaired.isPresent()) {
        work += REPAIR_WORK_PER_GATE * gates;
        next = next.then(OptimizerEngine.PASSES, model.price(repaired.get()));
      }
    }
    return next.priced().isNoWorseThan(from.priced()) ? next : from;
  }
}
