/**
 * The searches and flows that compose the passes, the mapper and the model. This package holds the
 * {@link dev.gatesmith.search.FinalCheck} that the flows share; start with {@code
 * optimize.OptimizationFlow}.
 */
package dev.gatesmith.search;
