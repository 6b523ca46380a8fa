package dev.gatesmith.mapper.cell;

import dev.gatesmith.mapper.match.Units;
import dev.gatesmith.mapper.operators.MatchPhase;
import dev.gatesmith.mapper.operators.MatchPhaseExact;
import dev.gatesmith.mapper.operators.RankCut;

/**
 * The rounds of one mapping. The operators' extra cuts, extra rounds and relaxation are clamped to
 * their documented limits.
 */
final class Schedule {
  private static final int FEWEST_CUTS = 2;

  private final Operators operators;
  private final DelayTarget delayTarget;
  private final int firstExact;
  private final int count;

  Schedule(Operators operators, DelayTarget delayTarget) {
    this.operators = operators;
    this.delayTarget = delayTarget;
    int extraFlow = within(operators.matchPhase().extraRounds(), MatchPhase.MAX_EXTRA_ROUNDS);
    int extraExact =
        within(operators.matchPhaseExact().extraRounds(), MatchPhaseExact.MAX_EXTRA_ROUNDS);
    firstExact = 1 + operators.areaFlowRounds() + extraFlow;
    count = firstExact + operators.exactAreaRounds() + extraExact;
  }

  /** The priority cuts of a node, with those that the operator adds or takes away. */
  static int cuts(int usual, RankCut operator) {
    int extra = Math.min(RankCut.MAX_EXTRA_CUTS, operator.extraCuts());
    return Math.max(Math.min(usual, FEWEST_CUTS), usual + extra);
  }

  int count() {
    return count;
  }

  /** The target is infinite until the delay round has found it. */
  Round round(int index, double target) {
    if (index < firstExact) {
      boolean forDelay = index == 0 && delayTarget.isBounded();
      return new Round(forDelay ? Round.Kind.DELAY : Round.Kind.AREA_FLOW, index, count, target);
    }
    double share =
        delayTarget.isUsers() ? 0 : operators.matchPhaseExact().relaxation(count - 1 - index);
    double relaxed = share > 0 ? Units.onGrid(target * (1 + Math.min(1, share))) : target;
    return new Round(Round.Kind.EXACT_AREA, index, count, relaxed);
  }

  private static int within(int rounds, int most) {
    return Math.max(0, Math.min(most, rounds));
  }
}
