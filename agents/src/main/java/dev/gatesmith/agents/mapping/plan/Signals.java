package dev.gatesmith.agents.mapping.plan;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.program.Operator;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The adaptive signals of the paper's section 3.2.1, over a window of the latest iterations.
 *
 * @param objectiveHint the strategy that the recent trend suggests, by equation 4
 * @param diversityPressure whether the last half of the window changed only one operator
 * @param delayStagnation whether area improves while every delay is worse than the start's
 */
public record Signals(
    Strategy objectiveHint,
    boolean diversityPressure,
    boolean delayStagnation,
    Map<Operator, Integer> usage) {

  public static Signals of(List<Iteration> history, int window) {
    int first = Math.max(0, history.size() - window);
    List<Iteration> recent = history.subList(first, history.size());
    Trend area = Trend.of(history, first, Score::areaGain);
    Trend delay = Trend.of(history, first, Score::delayGain);
    Strategy hint = Strategy.BALANCED;
    if (area.rises() > 0 && delay.change() >= 0) {
      hint = Strategy.AREA_OPT;
    } else if (delay.rises() > 0 && area.change() >= 0) {
      hint = Strategy.DELAY_OPT;
    }
    var usage = new EnumMap<Operator, Integer>(Operator.class);
    for (Operator operator : Operator.values()) {
      usage.put(operator, 0);
    }
    int streak = 0;
    for (int i = 0; i < recent.size(); i++) {
      Operator operator = recent.get(i).plan().operator();
      usage.merge(operator, 1, Integer::sum);
      streak = i > 0 && operator == recent.get(i - 1).plan().operator() ? streak + 1 : 1;
    }
    boolean stagnates =
        area.rises() > 0
            && recent.stream()
                .map(Iteration::score)
                .filter(Score::passed)
                .allMatch(score -> score.delayGain() < 0);
    return new Signals(hint, streak >= (window + 1) / 2, stagnates, usage);
  }

  /** The operators that a plan may name: under diversity pressure, only the least used. */
  public List<Operator> allowedOperators() {
    int least = Collections.min(usage.values());
    return Stream.of(Operator.values())
        .filter(operator -> !diversityPressure || usage.getOrDefault(operator, 0) == least)
        .toList();
  }

  public List<Strategy> allowedStrategies() {
    return delayStagnation
        ? List.of(Strategy.DELAY_OPT)
        : List.of(Strategy.AREA_OPT, Strategy.DELAY_OPT, Strategy.BALANCED);
  }

  /**
   * The trend of a gain over the window, by equations 5 and 6. The paper uses only the sign of the
   * mean step, which is the sign of the total change. Failed iterations are skipped.
   *
   * @param rises the iterations that raised the gain
   * @param change the total change
   */
  private record Trend(int rises, double change) {
    static Trend of(List<Iteration> history, int first, ToDoubleFunction<Score> gain) {
      double before = 0;
      double latest = 0;
      int rises = 0;
      for (int i = 0; i < history.size(); i++) {
        if (history.get(i).score().passed()) {
          double value = gain.applyAsDouble(history.get(i).score());
          rises += i >= first && value > latest ? 1 : 0;
          before = i < first ? value : before;
          latest = value;
        }
      }
      return new Trend(rises, latest - before);
    }
  }
}
