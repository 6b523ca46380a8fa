package dev.gatesmith.agents.mapping.plan;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.program.Program;
import java.util.List;

/** Chooses the operator, the strategy and the change. */
@FunctionalInterface
public interface Planner {
  /** Plans iteration {@code history.size() + 1}. */
  Plan plan(List<Iteration> history, Program current, Score currentScore);
}
