package dev.gatesmith.approx.engine;

/**
 * The acceptance test of one annealing step. A change may add error only in return for the cost
 * that it saves, plus a small random slack. Added gates are easy to remove later and added error is
 * not, so cost and penalty each have a temperature of their own.
 */
public final class AcceptanceThreshold {
  public double maxGrowth;
  public double penaltySlack;

  public boolean admits(double addedCost, double addedPenalty) {
    return addedCost + addedPenalty <= 0
        || (addedCost <= maxGrowth && addedPenalty <= Math.max(0, -addedCost) + penaltySlack);
  }
}
