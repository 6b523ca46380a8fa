/**
 * What the searches on gates and on mapped netlists share: the {@link
 * dev.gatesmith.search.loop.CostFunction} that accepts and ranks, the bandit that schedules moves,
 * and successive halving.
 */
package dev.gatesmith.search.loop;
