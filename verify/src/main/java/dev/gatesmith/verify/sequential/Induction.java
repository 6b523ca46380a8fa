package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.run.WorkQuota;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * k-induction: if the first k cycles from reset are clean, and from any state k clean cycles are
 * followed by another, then all cycles are. It proves pipelines without feedback, whose invariants
 * are arithmetic and would take PDR too many clauses. The other engines prove the first k cycles.
 */
final class Induction implements Engine {
  private final TransitionSystem scores;
  private final Query query;
  private final WorkQuota quota;
  private @Nullable Unrolling unrolling;
  private BigInteger threshold;
  private int depth;

  /** Takes a system of {@link Monitor#scores}. */
  Induction(TransitionSystem scores, Query query, WorkQuota quota) {
    this.scores = scores;
    this.query = query;
    this.quota = quota;
    threshold = query.threshold();
  }

  @Override
  public boolean run(long work) {
    if (!threshold.equals(query.threshold())) {
      threshold = query.threshold();
      depth = 0;
    }
    int mostCycles = Unrolling.mostCycles(scores);
    for (long end = quota.spent() + work; quota.spent() < end; depth += 1 + depth / 4) {
      if (query.isExceeded() || depth > query.cleanCycles() || depth >= mostCycles) {
        return false;
      }
      if (unrolling == null || unrolling.cycles() <= depth) {
        unrolling = new Unrolling(scores, Math.min(mostCycles, 2 * (depth + 1)), false, quota);
      }
      Satisfiability step = unrolling.canExceed(threshold, depth + 1, true, work);
      if (step == Satisfiability.UNSAT) {
        query.provedClean(query.horizon(), Method.INDUCTION);
      }
      if (step != Satisfiability.SAT) {
        break;
      }
    }
    return true;
  }
}
