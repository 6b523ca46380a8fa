/**
 * Simulated annealing on the cells of a window, by resubstitution with complete don't-cares. Start
 * with {@link dev.gatesmith.mapper.anneal.CellAnnealing}.
 */
package dev.gatesmith.mapper.anneal;
