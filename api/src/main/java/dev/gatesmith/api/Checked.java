package dev.gatesmith.api;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.FinalCheck;
import dev.gatesmith.verify.equivalence.Verdict;

/** The final equivalence check, which every result passes before it is returned. */
record Checked(Level level, String description) implements Check {
  static final long USUAL_CONFLICTS = FinalCheck.USUAL_CONFLICTS;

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
    var check = new FinalCheck(run.isProofRequired(), run.seed());
    return of(check.run(source, result, conflicts, budget), subject, run);
  }

  /** Throws unless the verdict allows the result to be returned. */
  static Checked of(Verdict verdict, String subject, RunOptions run) {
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
