/**
 * Chooses the cheaper of two structures in every region, for gates of any kind. Start at {@link
 * dev.gatesmith.circuit.crossover.Crossover}.
 */
package dev.gatesmith.circuit.crossover;
