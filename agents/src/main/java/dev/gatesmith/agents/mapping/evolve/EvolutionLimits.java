package dev.gatesmith.agents.mapping.evolve;

import java.util.OptionalDouble;

/**
 * When a run stops, apart from its budget. Counts include what a resumed run did before.
 *
 * @param patience the iterations in a row that may pass without a new best
 * @param candidateSeconds how long a candidate may take on a circuit; if empty, ten seconds more
 *     than ten times what the starting operators take on all
 */
public record EvolutionLimits(
    int iterations, int patience, long tokens, OptionalDouble candidateSeconds) {}
