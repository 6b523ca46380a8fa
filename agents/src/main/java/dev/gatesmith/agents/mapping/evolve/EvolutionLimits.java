package dev.gatesmith.agents.mapping.evolve;

import java.util.OptionalDouble;

/**
 * When a run stops, apart from its budget. Counts include what a resumed run did before.
 *
 * @param patience the iterations in a row that may pass without a new best
 * @param candidateSeconds how long a candidate may take on each circuit; if empty, it gets one
 *     limit for all circuits, from the time that the starting operators take
 */
public record EvolutionLimits(
    int iterations, int patience, long tokens, OptionalDouble candidateSeconds) {}
