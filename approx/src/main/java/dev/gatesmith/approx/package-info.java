/**
 * Approximate logic synthesis: shrinks a circuit within error bounds. Start with {@link
 * dev.gatesmith.approx.ApproximationFlow} and {@link dev.gatesmith.approx.Approximator}. Three
 * independent sets of patterns guard against overfitting: one for annealing, one for validating
 * each round, and one for certifying the result.
 */
package dev.gatesmith.approx;
