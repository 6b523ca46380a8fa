package dev.gatesmith.api;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;

/** The gate that every result passes on its way out. */
record Checked(Level level, String description) implements Check {
  /** Some ten seconds of work. */
  static final long USUAL_CONFLICTS = 1_000_000;

  private static final long REQUIRED_PROOF_CONFLICTS = 50 * USUAL_CONFLICTS;
  private static final double SECONDS_AFTER_CANCELLING = 2;

  /**
   * Compares a result with its source, port by port.
   *
   * @param subject what messages call the result
   * @param conflicts bounds the work of the proof; a required proof may get more
   */
  static Checked against(
      Aig source, Aig result, String subject, long conflicts, RunOptions run, Budget budget) {
    if (source.inputCount() != result.inputCount()
        || source.outputCount() != result.outputCount()) {
      throw GatesmithException.fault(subject + " has other ports than its source");
    }
    long work = run.isProofRequired() ? Math.max(conflicts, REQUIRED_PROOF_CONFLICTS) : conflicts;
    Budget time = budget.isCancelled() ? Budget.ofSeconds(SECONDS_AFTER_CANCELLING) : budget;
    Verdict verdict =
        Equivalence.check(source, result, new Equivalence.Options(work, run.seed()), time);
    if (verdict instanceof Verdict.Different different) {
      throw GatesmithException.fault(
          subject + " differs from its source at output " + different.output());
    }
    Checked check = of(verdict);
    if (check.level != Level.PROVED && run.isProofRequired()) {
      throw new GatesmithException(
          GatesmithException.Kind.UNDECIDED,
          subject + " is withheld: a proof was required, and it was " + check.description,
          null);
    }
    return check;
  }

  private static Checked of(Verdict verdict) {
    if (verdict instanceof Verdict.Proved proved) {
      return new Checked(Level.PROVED, "proved by " + proved.method().description());
    }
    long patterns = ((Verdict.Undecided) verdict).patterns();
    return new Checked(Level.SIMULATED, "only simulated, on " + patterns + " patterns");
  }
}
