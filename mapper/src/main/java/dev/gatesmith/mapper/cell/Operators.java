package dev.gatesmith.mapper.cell;

import dev.gatesmith.mapper.operators.MatchDropPhase;
import dev.gatesmith.mapper.operators.MatchPhase;
import dev.gatesmith.mapper.operators.MatchPhaseExact;
import dev.gatesmith.mapper.operators.RankCut;
import dev.gatesmith.mapper.operators.plain.PlainMatchDropPhase;
import dev.gatesmith.mapper.operators.plain.PlainMatchPhase;
import dev.gatesmith.mapper.operators.plain.PlainMatchPhaseExact;
import dev.gatesmith.mapper.operators.plain.PlainRankCut;
import dev.gatesmith.mapper.operators.tuned.TunedMatchDropPhase;
import dev.gatesmith.mapper.operators.tuned.TunedMatchPhase;
import dev.gatesmith.mapper.operators.tuned.TunedMatchPhaseExact;

/**
 * A set of operators, with the rounds that it runs after the delay round.
 *
 * @param delayPrice the percent of area that a round must save for each percent by which it misses
 *     the delay target, if its cover is to be kept
 */
public record Operators(
    MatchPhase matchPhase,
    MatchPhaseExact matchPhaseExact,
    MatchDropPhase matchDropPhase,
    RankCut rankCut,
    int areaFlowRounds,
    int exactAreaRounds,
    double delayPrice) {

  /** With the plain ranking of cuts, and area and delay traded one for one. */
  public Operators(
      MatchPhase matchPhase,
      MatchPhaseExact matchPhaseExact,
      MatchDropPhase matchDropPhase,
      int areaFlowRounds,
      int exactAreaRounds) {
    this(
        matchPhase,
        matchPhaseExact,
        matchDropPhase,
        new PlainRankCut(),
        areaFlowRounds,
        exactAreaRounds,
        1);
  }

  /** Algorithm 1 of the MappingEvolve paper, with {@link MatchDropPhase} in every round. */
  public static Operators plain() {
    return new Operators(
        new PlainMatchPhase(), new PlainMatchPhaseExact(), new PlainMatchDropPhase(), 1, 2);
  }

  /** The set that users know as {@code default}. */
  public static Operators tuned() {
    return new Operators(
        new TunedMatchPhase(), new TunedMatchPhaseExact(), new TunedMatchDropPhase(), 2, 2);
  }

  /** The same operators, with each kind of round run that many times as often. */
  public Operators repeated(int times) {
    return new Operators(
        matchPhase,
        matchPhaseExact,
        matchDropPhase,
        rankCut,
        times * areaFlowRounds,
        times * exactAreaRounds,
        delayPrice);
  }

  Operators with(RankCut ranking) {
    return new Operators(
        matchPhase,
        matchPhaseExact,
        matchDropPhase,
        ranking,
        areaFlowRounds,
        exactAreaRounds,
        delayPrice);
  }
}
