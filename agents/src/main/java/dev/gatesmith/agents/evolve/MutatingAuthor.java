package dev.gatesmith.agents.evolve;

import dev.gatesmith.agents.evaluate.Score;
import dev.gatesmith.agents.mutate.Mutator;
import dev.gatesmith.agents.program.Program;
import dev.gatesmith.agents.program.Rejection;
import dev.gatesmith.agents.program.Verdict;
import java.util.Optional;
import java.util.function.Function;

/** Draws mutations until one gives a program that has not been tried. */
final class MutatingAuthor implements Author {
  private static final int MAX_DRAWS = 50;

  @Override
  public Draft write(Assignment assignment, Function<Program, Score> evaluator) {
    for (int draw = 0; draw < MAX_DRAWS; draw++) {
      Optional<Mutator.Mutation> mutation =
          Mutator.mutate(assignment.source(), assignment.plan(), assignment.random())
              .filter(found -> found.source().length() <= Program.MAX_SOURCE_LENGTH)
              .filter(found -> !assignment.isKnown().test(assignment.with(found.source())));
      if (mutation.isPresent()) {
        String source = mutation.get().source();
        return new Draft(
            source, mutation.get().description(), evaluator.apply(assignment.with(source)));
      }
    }
    var rejection = new Rejection(Verdict.NO_CHANGE, "the mutator found nothing new to change");
    return new Draft(assignment.source(), "", Score.of(rejection));
  }
}
