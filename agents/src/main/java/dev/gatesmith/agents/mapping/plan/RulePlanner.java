package dev.gatesmith.agents.mapping.plan;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Plans without a model. It takes its strategy from the signals, and keeps the last operator if
 * that gave a new best; otherwise it draws one at random.
 */
public record RulePlanner(
    Function<List<Iteration>, Signals> signalsOf, boolean underLoad, long seed) implements Planner {
  private static final double MODEST_GAIN = 0.005;

  /** Under load, a new best by less than this may be only the scatter of sizing. */
  private static final double SCATTER = 0.005;

  @Override
  public Plan plan(List<Iteration> history, Program current, Score currentScore) {
    Signals signals = signalsOf.apply(history);
    Strategy strategy = signals.delayStagnation() ? Strategy.DELAY_OPT : signals.objectiveHint();
    String change =
        switch (strategy) {
          case AREA_OPT -> "Weigh area and the sharing of cells more, within the deadlines.";
          case DELAY_OPT -> "Weigh arrival times and slack more, at a modest cost in area.";
          default -> "Shift the balance of area and time, or break ties differently.";
        };
    return new Plan(
        operator(history, signals.allowedOperators()),
        strategy,
        "the cost function and its comparisons",
        change,
        strategy == Strategy.AREA_OPT ? MODEST_GAIN : 0,
        strategy == Strategy.DELAY_OPT ? MODEST_GAIN : 0,
        "The choice stays within the options offered.",
        "rules");
  }

  private Operator operator(List<Iteration> history, List<Operator> allowed) {
    if (!history.isEmpty()) {
      Iteration last = history.get(history.size() - 1);
      double bestBefore =
          history.subList(0, history.size() - 1).stream()
              .mapToDouble(iteration -> iteration.score().fitness())
              .reduce(0, Math::max);
      if (last.score().fitness() > bestBefore + (underLoad ? SCATTER : 0)
          && allowed.contains(last.plan().operator())) {
        return last.plan().operator();
      }
    }
    var random = new SplittableRandom(new SplittableRandom(seed).nextLong() + history.size());
    List<Operator> lots =
        allowed.stream()
            .flatMap(
                operator ->
                    Collections.nCopies(underLoad ? lotsUnderLoad(operator) : 1, operator).stream())
            .toList();
    return lots.get(random.nextInt(lots.size()));
  }

  /**
   * The cuts and the delay round move the sized netlist most, and the sizer redoes the inverters.
   */
  private static int lotsUnderLoad(Operator operator) {
    return switch (operator) {
      case MATCH_PHASE, RANK_CUT -> 4;
      case MATCH_PHASE_EXACT -> 2;
      case MATCH_DROP_PHASE -> 1;
    };
  }
}
