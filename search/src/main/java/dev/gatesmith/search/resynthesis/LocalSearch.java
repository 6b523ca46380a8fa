package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.search.loop.Bandit;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** Applies moves to a netlist on one thread, keeps those that cost no more, and proves the sum. */
final class LocalSearch {
  /** A slice after its moves, and the area that each engine saved in it. */
  record Shrunk(MappedWindow gates, Map<OptimizerEngine, Double> saved) {}

  /** The least that a move is counted as, so that a search with nothing to try still ends. */
  private static final long LEAST_WORK = Work.MILLISECOND;

  private static final long PRICING_WORK_PER_GATE = 2 * Work.MICROSECOND;
  private static final long REPAIR_WORK_PER_GATE = 150 * Work.MICROSECOND;

  /**
   * The bandit charges a move at most this multiple of its counted work. A first run takes far
   * longer while Java compiles it, and the move would otherwise never get another.
   */
  private static final int MAX_OVERRUN = 4;

  /** The moves leave this share of the time to the proof. */
  private static final double PROOF_SHARE = 0.3;

  /** A long move waits until the best move on windows has done this multiple of its work. */
  private static final int POSTPONEMENT = 3;

  private static final double LEAST_SHARE = 0.03;

  /** The gain that a move that has earned much is always taken to have made recently. */
  private static final double PRIOR_GAIN = 0.0005;

  /** A move that has earned this much in all gets half of the prior. */
  private static final double PROVEN_GAIN = 0.002;

  /** A saved level can outweigh any area, and should not decide all later choices. */
  private static final double MAX_GAIN = 0.03;

  /** When gains dry up, the moves that have earned share the work, and the others get little. */
  static final Bandit.Settings SCHEDULE =
      new Bandit.Settings(
          LEAST_SHARE,
          200 * Work.MILLISECOND,
          (move, gain, work) -> PRIOR_GAIN * (gain / (gain + PROVEN_GAIN) + LEAST_SHARE),
          50 * Work.MILLISECOND);

  private final CostModel model;
  private final List<NetlistMove> moves;
  private final Bandit scheduler;
  private final SplittableRandom seeds;
  private boolean isNew = true;
  private long work;

  LocalSearch(CostModel model, List<NetlistMove> moves, long seed) {
    this.model = model;
    this.moves = moves;
    scheduler = new Bandit(SCHEDULE, moves.size());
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
      int move = nextMove(from, forMoves);
      if (move < 0) {
        break;
      }
      long began = System.nanoTime();
      current = apply(moves.get(move), current, forMoves);
      quota.spend(work);
      record(move, from.cost() - current.priced().cost(), began, budget);
    }
    if (current.priced().netlist().equals(start.priced().netlist())) {
      return start;
    }
    return proved(start, current, quota, budget);
  }

  /** Returns the result if it is proved equal to the start, and else the start. */
  Entrant proved(Entrant start, Entrant result, WorkQuota quota, Budget budget) {
    Aig before = model.logic(start.priced().netlist());
    quota.spend(StepProof.work(before));
    return StepProof.holds(before, model.logic(result.priced().netlist()), budget) ? result : start;
  }

  /** Whether the move whose turn it is works on windows, and so could work on a slice. */
  boolean isTurnOfWindows(PricedNetlist netlist, Budget budget) {
    int move = nextMove(netlist, budget.share(1 - PROOF_SHARE));
    return move >= 0 && moves.get(move) instanceof WindowSweep;
  }

  /**
   * Shrinks a slice of a netlist by the moves on windows alone, and leaves the proof to the caller.
   *
   * @param wholeArea of the netlist, by which the bandit measures a gain
   */
  Shrunk shrink(MappedWindow slice, double wholeArea, WorkQuota quota, Budget budget) {
    Budget forMoves = budget.share(1 - PROOF_SHARE);
    var saved = new EnumMap<OptimizerEngine, Double>(OptimizerEngine.class);
    MappedWindow current = slice;
    while (quota.remains() && forMoves.remains()) {
      int move = scheduler.next(each -> moves.get(each) instanceof WindowSweep);
      var sweep = (WindowSweep) moves.get(move);
      long began = System.nanoTime();
      WindowSweep.Solver.Solution swept = sweep.sweep(current, seeds.nextLong(), forMoves);
      MappedWindow next =
          WindowSweep.mayReplace(swept.window(), current) ? swept.window() : current;
      work = Math.max(LEAST_WORK, swept.work());
      quota.spend(work);
      record(move, (current.area() - next.area()) / wholeArea, began, budget);
      saved.merge(sweep.engine(), Math.max(0, current.area() - next.area()), Double::sum);
      current = next;
    }
    return new Shrunk(current, saved);
  }

  private int nextMove(PricedNetlist from, Budget budget) {
    if (isNew) {
      postponeLongMoves(from);
    }
    double affordable = budget.secondsLeft() * Work.SECOND;
    return scheduler.next(each -> moves.get(each).leastWork(from) <= affordable);
  }

  private void record(int move, double gain, long beganNanos, Budget budget) {
    long elapsed = Math.min(MAX_OVERRUN * work, System.nanoTime() - beganNanos);
    long spent = budget.hasDeadline() ? Math.max(LEAST_WORK, elapsed) : work;
    scheduler.record(move, Math.min(MAX_GAIN, gain), spent);
  }

  /**
   * Only moves on the whole circuit save delay. For area they seldom earn more than windows, and
   * one try on a large netlist would take much of the time.
   */
  private void postponeLongMoves(PricedNetlist netlist) {
    isNew = false;
    for (int move = 0; move < moves.size() && !model.countsDelay(); move++) {
      scheduler.postpone(move, POSTPONEMENT * moves.get(move).leastWork(netlist));
    }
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
