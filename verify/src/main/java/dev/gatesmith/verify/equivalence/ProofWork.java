package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.run.Budget;

/** The counted work and the time that one check or sweep may still use. Work is in conflicts. */
final class ProofWork {
  /** Simulating this many gates on one word takes about as long as one conflict. */
  private static final int GATE_WORDS_PER_CONFLICT = 4096;

  private final long limit;
  private final Budget budget;
  private long conflicts;
  private long gateWords;

  ProofWork(long limit, Budget budget) {
    this.limit = limit;
    this.budget = budget;
  }

  Budget budget() {
    return budget;
  }

  void spendConflicts(long count) {
    conflicts += count;
  }

  void spendGateWords(long count) {
    gateWords += count;
  }

  long spent() {
    return conflicts + gateWords / GATE_WORDS_PER_CONFLICT;
  }

  long left() {
    return Math.max(0, limit - spent());
  }

  boolean remains() {
    return left() > 0 && budget.remains();
  }
}
