package dev.gatesmith.agents.mapping.population;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.program.Program;

/** A candidate with its program, which is its parent's if the edit could not be made. */
public record Individual(Candidate candidate, Program program) {
  public String id() {
    return candidate.id();
  }

  public Score score() {
    return candidate.score();
  }

  /** Any valid candidate is fitter than any that failed. */
  public double fitness() {
    return score().passed() ? score().fitness() : -Double.MAX_VALUE;
  }
}
