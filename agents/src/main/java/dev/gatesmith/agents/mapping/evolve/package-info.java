/**
 * The loop of planning, evolving, evaluating and accepting. Start with {@link
 * dev.gatesmith.agents.mapping.evolve.EvolutionJob}.
 */
package dev.gatesmith.agents.mapping.evolve;
