package dev.gatesmith.approx.accelerator.strategy;

import dev.gatesmith.approx.accelerator.quality.Quality;

/**
 * A binding that has been built, and simulated on the search's sample.
 *
 * @param binding the index of each operator's choice; never modified
 * @param meanError the greatest of the bounded means over its bound
 * @param worstError the worst case over its bound, or 0 if that has none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Design(
    int[] binding, int gates, int depth, Quality quality, double meanError, double worstError) {}
