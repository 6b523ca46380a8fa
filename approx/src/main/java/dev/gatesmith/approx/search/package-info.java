/**
 * Simulated annealing over local approximate changes, with adaptive penalty weights on the error.
 * Start with {@link dev.gatesmith.approx.search.ParallelChains}.
 */
package dev.gatesmith.approx.search;
