/**
 * What an approximation must achieve, and the data that its stages share. Start with {@link
 * dev.gatesmith.approx.problem.Requirements}, from which {@link dev.gatesmith.approx.problem.Plan}
 * derives the constraints and the sample sizes.
 */
package dev.gatesmith.approx.problem;
