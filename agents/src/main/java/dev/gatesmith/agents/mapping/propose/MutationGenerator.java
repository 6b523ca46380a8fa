package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.mutate.Mutator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.Optional;
import java.util.function.Function;

/** Draws mutations until one gives a program that has not been tried. */
public record MutationGenerator(boolean underLoad) implements CandidateGenerator {
  private static final int MAX_DRAWS = 50;

  @Override
  public Proposal generate(Assignment assignment, Function<Program, Score> evaluator) {
    for (int draw = 0; draw < MAX_DRAWS; draw++) {
      Optional<Mutator.Mutation> mutation =
          Mutator.mutate(assignment.source(), assignment.plan(), underLoad, assignment.random())
              .filter(found -> found.source().length() <= Program.MAX_SOURCE_LENGTH)
              .filter(found -> !assignment.isKnown().test(assignment.with(found.source())));
      if (mutation.isPresent()) {
        String source = mutation.get().source();
        return new Proposal(
            source, mutation.get().description(), evaluator.apply(assignment.with(source)));
      }
    }
    var rejection = new Rejection(Verdict.NO_CHANGE, "the mutator found nothing new to change");
    return new Proposal(assignment.source(), "", Score.of(rejection));
  }
}
