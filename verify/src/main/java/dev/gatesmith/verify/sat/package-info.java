/**
 * A SAT solver on and-inverter graphs: decides whether two literals can differ, or a cube can be
 * true. Callers see {@link dev.gatesmith.verify.sat.Solver}; start reading at {@link
 * dev.gatesmith.verify.sat.CircuitSolver}.
 */
package dev.gatesmith.verify.sat;
