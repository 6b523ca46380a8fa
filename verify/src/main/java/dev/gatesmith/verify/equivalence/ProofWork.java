package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;

/**
 * The counted work and the time that one check or sweep may still use. It counts in {@link Work},
 * and answers in the conflicts that solvers take.
 */
final class ProofWork {
  /** Simulating one gate on one word. */
  private static final long WORK_PER_GATE_WORD = 2;

  private final long limit;
  private final Budget budget;
  private long work;

  ProofWork(long limit, Budget budget) {
    this.limit = limit;
    this.budget = budget;
  }

  /** The conflicts that simulating this many gates on one word counts as. */
  static long conflictsFor(long gateWords) {
    return Work.toConflicts(WORK_PER_GATE_WORD * gateWords);
  }

  Budget budget() {
    return budget;
  }

  void spendConflicts(long count) {
    work += Work.ofConflicts(count);
  }

  void spendGateWords(long count) {
    work += WORK_PER_GATE_WORD * count;
  }

  long spent() {
    return Work.toConflicts(work);
  }

  long left() {
    return Math.max(0, limit - spent());
  }

  boolean remains() {
    return left() > 0 && budget.remains();
  }
}
