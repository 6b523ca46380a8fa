package dev.gatesmith.agents.mapping.evolve;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Summary;
import dev.gatesmith.agents.mapping.population.Archive;
import dev.gatesmith.agents.mapping.population.Individual;
import dev.gatesmith.agents.mapping.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The program that a run delivers.
 *
 * @param heldOut null if no circuit is held out
 * @param disqualified the fitter candidates that failed on the held-out circuits
 */
record Winner(
    Individual individual,
    Summary.@Nullable HeldOutScores heldOut,
    List<Summary.Disqualified> disqualified) {
  /** Each try can take a whole time-out, and related candidates tend to share a fault. */
  private static final int MAX_TRIES = 5;

  /**
   * The fittest candidate that maps the held-out circuits, or else the starting program. Only the
   * verdict decides, never the held-out gain, so that the reported gain is not biased by selection.
   *
   * @param start the starting program's score on the held-out circuits
   */
  static Winner choose(Archive archive, Score start, Function<Program, Score> heldOutScore) {
    var disqualified = new ArrayList<Summary.Disqualified>();
    for (Individual next : archive.improvements().stream().limit(MAX_TRIES).toList()) {
      Score score = heldOutScore.apply(next.program());
      if (score.passed()) {
        return new Winner(next, new Summary.HeldOutScores(start, score), disqualified);
      }
      disqualified.add(new Summary.Disqualified(next.id(), score.verdict(), score.reason()));
    }
    return new Winner(archive.start(), new Summary.HeldOutScores(start, start), disqualified);
  }
}
