/**
 * Decides whether two literals of a graph can differ. Callers see {@link
 * dev.gatesmith.verify.sat.Solver}; start reading at {@link
 * dev.gatesmith.verify.sat.CircuitSolver}.
 */
package dev.gatesmith.verify.sat;
