/**
 * Evolves the cell mapper's operators, after "MappingEvolve: LLM-Driven Code Evolution for
 * Technology Mapping". {@code evolve.EvolutionJob} makes a run, and {@link
 * dev.gatesmith.agents.mapping.EvolvedOperators} maps with its result.
 */
package dev.gatesmith.agents.mapping;
