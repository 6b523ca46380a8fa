/**
 * The candidates of a run: the island model that picks parents, and the archive that keeps the best
 * and the Pareto front. Start with {@link dev.gatesmith.agents.mapping.population.Islands}.
 */
package dev.gatesmith.agents.mapping.population;
