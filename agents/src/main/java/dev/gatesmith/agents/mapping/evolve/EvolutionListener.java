package dev.gatesmith.agents.mapping.evolve;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.plan.Iteration;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.propose.ModelListener;

/** Receives each new candidate and iteration, from one thread at a time. */
public interface EvolutionListener extends ModelListener {
  void candidate(int iteration, Plan plan, Candidate candidate);

  void iteration(Iteration iteration, Score best);
}
