package dev.gatesmith.approx;

/**
 * What one step may cost. Error is bought only with gates saved, and a little more. Added gates are
 * easy to take out again and added error is not, so each has a temperature of its own.
 */
final class Allowance {
  double growth;
  double loss;

  boolean admits(double addedWeight, double addedLoss) {
    return addedWeight + addedLoss <= 0
        || (addedWeight <= growth && addedLoss <= Math.max(0, -addedWeight) + loss);
  }
}
