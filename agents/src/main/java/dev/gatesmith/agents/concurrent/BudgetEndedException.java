package dev.gatesmith.agents.concurrent;

import dev.gatesmith.circuit.run.Budget;

/** The budget's deadline passed, or the user cancelled, before the work was done. */
public final class BudgetEndedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean isCancelled;

  BudgetEndedException(boolean isCancelled) {
    super(isCancelled ? "it was interrupted" : "the time was up", null, false, false);
    this.isCancelled = isCancelled;
  }

  public static void throwIfEnded(Budget budget) {
    if (!budget.remains()) {
      throw new BudgetEndedException(budget.isCancelled());
    }
  }

  /** False if the deadline passed. */
  public boolean isCancelled() {
    return isCancelled;
  }
}
