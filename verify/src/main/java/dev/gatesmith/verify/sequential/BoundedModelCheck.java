package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.run.WorkQuota;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Bounded model checking: asks SAT about one cycle after another from reset, so the first trace
 * that it finds is a shortest one.
 */
final class BoundedModelCheck implements Engine {
  private static final int FEWEST_UNROLLED = 8;

  private final TransitionSystem scores;
  private final Query query;
  private final WorkQuota quota;
  private @Nullable Unrolling unrolling;

  /**
   * For a figure, how far above the best score the next trace is sought. It doubles with each trace
   * found, so that a wide word is not climbed one value at a time.
   */
  private BigInteger stride = BigInteger.ZERO;

  /** Takes a system of {@link Monitor#scores}. */
  BoundedModelCheck(TransitionSystem scores, Query query, WorkQuota quota) {
    this.scores = scores;
    this.query = query;
    this.quota = quota;
  }

  @Override
  public boolean run(long work) {
    int mostCycles = Math.min(query.horizon(), Unrolling.mostCycles(scores));
    for (long end = quota.spent() + work; quota.spent() < end; ) {
      if (query.isSettled() || query.cleanCycles() >= mostCycles) {
        return false;
      }
      int cycle = query.cleanCycles() + 1;
      if (unrolling == null || unrolling.cycles() < cycle) {
        int cycles = Math.min(mostCycles, Math.max(FEWEST_UNROLLED, 2 * cycle));
        unrolling = new Unrolling(scores, cycles, true, quota);
      }
      switch (unrolling.canExceed(query.threshold().add(stride), cycle, false, work)) {
        case SAT -> {
          query.report(unrolling.trace(cycle), Method.BMC);
          stride = stride.shiftLeft(1).setBit(0);
        }
        case UNSAT -> {
          if (stride.signum() == 0) {
            query.provedClean(cycle, Method.BMC);
          }
          stride = stride.shiftRight(2);
        }
        case UNKNOWN -> {
          stride = BigInteger.ZERO;
          return true;
        }
      }
    }
    return true;
  }
}
