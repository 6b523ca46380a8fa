package dev.gatesmith.search;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;

/**
 * The equivalence check of a flow's whole result against its source.
 *
 * @param isProofRequired the caller will discard a result that is only simulated, so the proof gets
 *     more work
 */
public record FinalCheck(boolean isProofRequired, long seed) {
  /** About ten seconds of SAT. */
  public static final long USUAL_CONFLICTS = 1_000_000;

  private static final long REQUIRED_PROOF_CONFLICTS = 50 * USUAL_CONFLICTS;

  /** A cancelled run still returns its best result, which must be checked too. */
  private static final double SECONDS_AFTER_CANCELLING = 2;

  /**
   * Compares two graphs with the same ports. A required proof may use more than {@code conflicts}.
   */
  public Verdict run(Aig source, Aig result, long conflicts, Budget budget) {
    long limit = isProofRequired ? Math.max(conflicts, REQUIRED_PROOF_CONFLICTS) : conflicts;
    Budget time = budget.isCancelled() ? Budget.ofSeconds(SECONDS_AFTER_CANCELLING) : budget;
    return Equivalence.check(source, result, new Equivalence.Options(limit, seed), time);
  }
}
