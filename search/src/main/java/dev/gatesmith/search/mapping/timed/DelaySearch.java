package dev.gatesmith.search.mapping.timed;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.mapper.predict.CutFeatures;
import dev.gatesmith.mapper.predict.CutFilter;
import dev.gatesmith.mapper.predict.MatchFeatures;
import dev.gatesmith.mapper.predict.WeightedSum;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * AiMap's search over delay estimates and cut rankings, for one structure: each setting makes a
 * cover, and the timer judges it after buffering and sizing. The paper tries 900 settings; this
 * tries 12, in two generations.
 */
final class DelaySearch {
  /** Each pair is a random step from the start, forwards and backwards. */
  private static final int PAIRS = 3;

  /** The paper's third strategy ranks cuts by five rules, which it does not name. */
  private static final List<CutFeatures.Column> RULES =
      List.of(
          CutFeatures.Column.AREA_FLOW,
          CutFeatures.Column.ARRIVAL,
          CutFeatures.Column.CELL_DELAY,
          CutFeatures.Column.SHARED_GATES,
          CutFeatures.Column.LEAVES);

  private static final long SEED = 1;

  private record Tried(CoverGuide setting, TimedMapper.Candidate result) {}

  private final Function<List<CoverGuide>, List<TimedMapper.Candidate>> mapEach;
  private final Budget budget;

  /** The function covers with each setting, and then buffers and sizes. */
  DelaySearch(Function<List<CoverGuide>, List<TimedMapper.Candidate>> mapEach, Budget budget) {
    this.mapEach = mapEach;
    this.budget = budget;
  }

  /** The settings keep the given guide's filter at first. Its own delays are not tried again. */
  TimedMapper.Candidate run(CoverGuide given) {
    WeightedSum start = MatchFeatures.SEARCH_START;
    var random = new SplittableRandom(SEED);
    var estimates = new ArrayList<>(List.of(given.withDelays(start)));
    for (int pair = 0; pair < PAIRS; pair++) {
      WeightedSum step = start.randomStep(random);
      estimates.add(given.withDelays(start.plus(1, step)));
      estimates.add(given.withDelays(start.plus(-1, step)));
    }
    Tried best = best(estimates);
    if (!budget.remains()) {
      return best.result();
    }
    List<CoverGuide> rankings =
        RULES.stream().map(rule -> best.setting().withFilter(CutFilter.byLeast(rule))).toList();
    return best.result().orBetter(best(rankings).result());
  }

  private Tried best(List<CoverGuide> settings) {
    List<TimedMapper.Candidate> results = mapEach.apply(settings);
    int best = 0;
    for (int i = 1; i < results.size(); i++) {
      best = results.get(i).cost() < results.get(best).cost() ? i : best;
    }
    return new Tried(settings.get(best), results.get(best));
  }
}
