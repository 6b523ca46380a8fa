package dev.gatesmith.search.mapping.structure;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.search.optimize.Optimizer;

/**
 * Notices when the search for the smallest structure saves less in a second than the refinement of
 * cells would. Tuned on ISCAS-85's c3540 and c5315, and on pieces of IWLS 2005 and EPFL designs.
 */
final class Stall implements Optimizer.Listener {
  /** Of the search's time: how long it may go without a worthwhile gain. */
  private static final double STRETCH_SHARE = 0.25;

  private static final double WORTHWHILE_SHARE = 0.006;

  /** Refinement saves no more in a larger circuit, so there this is worthwhile too. */
  private static final double WORTHWHILE_GATES_PER_SECOND = 15;

  private final Budget budget;
  private final double stretch;
  private int gatesAtGain = Integer.MAX_VALUE;
  private double secondsLeftAtGain;
  private volatile boolean hasStalled;

  /** Takes a budget with a deadline. */
  Stall(Budget budget) {
    this.budget = budget;
    stretch = STRETCH_SHARE * budget.secondsLeft();
  }

  @Override
  public void progressed(int gates, double shareDone) {
    double worthwhile = Math.min(WORTHWHILE_SHARE * gates, WORTHWHILE_GATES_PER_SECOND * stretch);
    if (gatesAtGain - gates > worthwhile) {
      gatesAtGain = gates;
      secondsLeftAtGain = budget.secondsLeft();
    }
    hasStalled |= secondsLeftAtGain - budget.secondsLeft() > stretch;
  }

  /** The budget, which also ends at a stall. */
  Budget budget() {
    return budget.cancelledBy(() -> hasStalled);
  }
}
