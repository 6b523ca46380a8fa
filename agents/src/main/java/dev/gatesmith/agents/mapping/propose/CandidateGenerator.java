package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.population.Individual;
import dev.gatesmith.agents.mapping.program.Program;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;

/** Makes and scores a candidate, with a language model or the mutator. Thread-safe. */
public interface CandidateGenerator {
  /**
   * One candidate to write.
   *
   * @param tried this iteration's candidates from earlier generations
   * @param isKnown whether an earlier generation had a program
   */
  record Assignment(
      int iteration,
      String id,
      Plan plan,
      Individual parent,
      List<Individual> tried,
      Predicate<Program> isKnown,
      SplittableRandom random) {
    /** The parent's source of the planned operator. */
    public String source() {
      return parent.program().source(plan.operator());
    }

    public Program with(String source) {
      return parent.program().with(plan.operator(), source);
    }
  }

  /** The planned operator's new source, or its old one if no edit could be made. */
  record Proposal(String source, String change, Score score) {}

  Proposal generate(Assignment assignment, Function<Program, Score> evaluator);
}
