package dev.gatesmith.agents.mapping.plan;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.program.Operator;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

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

  /** An objective with at least this weight is the hint when no trend suggests one. */
  private static final double DOMINANT_WEIGHT = 0.8;

  /**
   * The signals with area and delay at their weights. The hint names the objective that gained more
   * while the overall gain rose. Delay stagnates only if it costs more than the saved area is
   * worth.
   */
  public static Signals weighted(
      List<Iteration> history, int window, List<Operator> operators, double areaWeight) {
    Signals papers = of(history, window, operators);
    int first = Math.max(0, history.size() - window);
    Trend area = Trend.of(history, first, score -> areaWeight * score.areaGain());
    Trend delay = Trend.of(history, first, score -> (1 - areaWeight) * score.delayGain());
    Strategy hint = Strategy.BALANCED;
    if (area.change() + delay.change() > 0) {
      hint = area.change() >= delay.change() ? Strategy.AREA_OPT : Strategy.DELAY_OPT;
    } else if (Math.max(areaWeight, 1 - areaWeight) >= DOMINANT_WEIGHT) {
      hint = areaWeight >= DOMINANT_WEIGHT ? Strategy.AREA_OPT : Strategy.DELAY_OPT;
    }
    boolean stagnates = papers.delayStagnation() && -delay.latest() > Math.max(0, area.latest());
    return new Signals(hint, papers.diversityPressure(), stagnates, papers.usage());
  }

  /** As in the paper, whatever the area weight is. */
  public static Signals of(List<Iteration> history, int window, List<Operator> operators) {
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
    for (Operator operator : operators) {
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
    return usage.keySet().stream()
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
  private record Trend(int rises, double change, double latest) {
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
      return new Trend(rises, latest - before, latest);
    }
  }
}
