/**
 * Estimates on a sample what a local change does to the error. Start with {@link
 * dev.gatesmith.approx.estimation.ErrorEstimator} and {@link
 * dev.gatesmith.approx.estimation.SensitivityAnalysis}.
 */
package dev.gatesmith.approx.estimation;
