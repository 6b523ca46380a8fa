package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;

/** The equivalence check of one step of the search against the step before. */
public final class StepProof {
  private static final long CONFLICTS = 50_000;
  private static final long CONFLICTS_PER_GATE = 10;
  private static final long WORK_PER_GATE = 10 * Work.MICROSECOND;

  private StepProof() {}

  /** False if the work or the time runs out. A step that changed the function is a fault. */
  public static boolean holds(Aig before, Aig after, Budget budget) {
    long conflicts = CONFLICTS + CONFLICTS_PER_GATE * before.gateCount();
    Verdict verdict =
        Equivalence.check(before, after, Equivalence.Options.withConflicts(conflicts), budget);
    if (verdict instanceof Verdict.Different) {
      throw new IllegalStateException("resynthesis changed the circuit's function");
    }
    return verdict instanceof Verdict.Proved;
  }

  static long work(Aig logic) {
    return WORK_PER_GATE * logic.gateCount();
  }
}
