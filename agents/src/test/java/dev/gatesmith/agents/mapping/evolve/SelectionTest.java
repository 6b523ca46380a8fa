package dev.gatesmith.agents.mapping.evolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.agents.mapping.Samples;
import dev.gatesmith.agents.mapping.evaluate.Objective;
import dev.gatesmith.agents.mapping.evaluate.Profile;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.evaluate.Scoring;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.population.Archive;
import dev.gatesmith.agents.mapping.population.Individual;
import dev.gatesmith.agents.mapping.population.Islands;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How parents and the winner are picked from scored candidates. */
class SelectionTest {
  @Test
  void migrantsCarryTheFittestToTheNextIsland() {
    Individual start = individual("start", 1);
    Individual fit = individual("fit", 0.5);
    var islands = new Islands(2, start, start);
    var random = new SplittableRandom(1);
    Supplier<List<Individual>> parents =
        () -> Stream.generate(() -> islands.parent(1, random)).limit(20).toList();
    islands.addChildren(List.of(fit, individual("unfit", 2)));
    assertThat(parents.get()).doesNotContain(fit);
    islands.addChildren(List.of(individual("worse", 3), individual("worst", 4)));
    assertThat(parents.get()).contains(fit);
  }

  @Test
  void theNextFittestTakesThePlaceOfAWinnerThatFails() {
    Individual start = individual("start", 1);
    var archive = new Archive(start);
    List.of(individual("third", 0.9), individual("first", 0.5), individual("second", 0.7))
        .forEach(archive::add);
    Score crashed = Score.of(new Rejection(Verdict.CRASHED, ""));
    Winner winner =
        Winner.choose(
            archive,
            start.score(),
            program ->
                program.source(Operator.MATCH_PHASE).contains("int first;")
                    ? crashed
                    : start.score());
    assertThat(winner.individual().id()).isEqualTo("second");
  }

  @Test
  void underLoadOneCircuitsLargeGainIsCappedButItsLargeLossIsNot() {
    assertThat(fitnessUnderLoad(1, 1.01, 1, 0.6)).isCloseTo(-0.01 / 4, within(1e-12));
    assertThat(fitnessUnderLoad(1.4, 0.99, 0.99, 0.99)).isCloseTo(-0.37 / 4, within(1e-12));
  }

  private static double fitnessUnderLoad(double... areas) {
    List<Score.Measure> start = Collections.nCopies(areas.length, new Score.Measure("c", 1, 1));
    List<Score.Measure> measures =
        Arrays.stream(areas).mapToObj(area -> new Score.Measure("c", area, 1)).toList();
    var scoring = new Scoring(Objective.AREA, true, "", 0, Scoring.NO_WIRE_LOAD, 0.01);
    return Score.of(measures, start, 1).priced(Profile.NONE, start, 1, scoring).fitness();
  }

  private static Individual individual(String id, double area) {
    Score score =
        Score.of(
            List.of(new Score.Measure("c", area, 1)), List.of(new Score.Measure("c", 1, 1)), 0.5);
    return new Individual(
        new Candidate(id, "", "", false, score), Samples.plainWith("int " + id + ";"));
  }
}
