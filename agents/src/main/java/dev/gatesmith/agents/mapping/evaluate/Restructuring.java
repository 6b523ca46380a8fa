package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.mapper.timed.TimedProblem;

/** The steps of {@code map} under load that come before the cover, and so before the operators. */
@FunctionalInterface
public interface Restructuring {
  /** With {@code asGiven}, the problem keeps the circuit's own structure. */
  TimedProblem apply(
      Aig circuit, TimingConstraints constraints, Objective objective, boolean asGiven);
}
