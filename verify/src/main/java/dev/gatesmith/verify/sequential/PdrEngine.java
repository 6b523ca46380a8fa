package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.run.WorkQuota;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link Pdr} on a query's threshold, anew whenever that rises, and checks its proofs. */
final class PdrEngine implements Engine {
  /** The run for one threshold. */
  private record Attempt(BigInteger threshold, TransitionSystem system, Pdr pdr) {}

  private final TransitionSystem scores;
  private final Query query;
  private final WorkQuota quota;
  private @Nullable Attempt attempt;

  /** Whether the threshold is exceeded, but only past the horizon, so that no invariant exists. */
  private boolean isRefuted;

  /** Takes a system of {@link Monitor#scores}. */
  PdrEngine(TransitionSystem scores, Query query, WorkQuota quota) {
    this.scores = scores;
    this.query = query;
    this.quota = quota;
  }

  @Override
  public boolean run(long work) {
    for (long end = quota.spent() + work; quota.spent() < end && quota.remains(); ) {
      if (attempt == null || !attempt.threshold.equals(query.threshold())) {
        TransitionSystem system = scores.exceeding(query.threshold());
        attempt = new Attempt(query.threshold(), system, new Pdr(system, quota));
        isRefuted = false;
      }
      if (isRefuted || query.isExceeded() || query.isSettled()) {
        return false;
      }
      Pdr.Outcome outcome = attempt.pdr.run(work).orElse(null);
      if (outcome instanceof Pdr.Invariant invariant) {
        accept(attempt.system, invariant);
      } else if (outcome instanceof Pdr.Counterexample found) {
        accept(found.trace());
      }
    }
    return true;
  }

  private void accept(TransitionSystem system, Pdr.Invariant invariant) {
    Satisfiability flaw = InvariantCheck.findFlaw(system, invariant.excluded(), quota);
    if (flaw == Satisfiability.SAT) {
      throw new IllegalStateException("PDR found an invariant that fails its check");
    }
    if (flaw == Satisfiability.UNSAT) {
      query.provedClean(query.horizon(), Method.PDR);
    }
  }

  private void accept(List<BitSet> trace) {
    int longest = Math.min(query.horizon(), SequentialMeter.MOST_CYCLES);
    if (trace.size() <= longest) {
      query.report(trace, Method.PDR);
    } else {
      isRefuted = !query.offer(trace.subList(0, longest), Method.PDR);
    }
  }
}
