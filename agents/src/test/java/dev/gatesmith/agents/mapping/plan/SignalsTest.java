package dev.gatesmith.agents.mapping.plan;

import static dev.gatesmith.agents.mapping.program.Operator.MATCH_DROP_PHASE;
import static dev.gatesmith.agents.mapping.program.Operator.MATCH_PHASE;
import static dev.gatesmith.agents.mapping.program.Operator.MATCH_PHASE_EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Expected values are worked out from the paper's equations 4 to 7 and its section 3.3. */
class SignalsTest {
  private static final List<Operator> OPERATORS =
      List.of(MATCH_PHASE, MATCH_PHASE_EXACT, MATCH_DROP_PHASE);

  private final List<Iteration> history = new ArrayList<>();

  @Test
  void theHintFollowsWhatImprovesWhileTheOtherHolds() {
    assertThat(signals().objectiveHint()).isEqualTo(Strategy.BALANCED);
    add(MATCH_PHASE, 0, 0.02);
    assertThat(signals().objectiveHint()).isEqualTo(Strategy.DELAY_OPT);
    add(MATCH_PHASE, 0.01, 0.01);
    assertThat(signals().objectiveHint()).isEqualTo(Strategy.AREA_OPT);
    add(MATCH_PHASE, -0.01, -0.01);
    assertThat(signals().objectiveHint()).isEqualTo(Strategy.BALANCED);
  }

  @Test
  void threeTurnsOfOneOperatorForceTheLeastUsed() {
    add(MATCH_DROP_PHASE, 0, 0);
    add(MATCH_PHASE_EXACT, 0, 0);
    add(MATCH_PHASE_EXACT, 0, 0);
    add(MATCH_PHASE, 0, 0);
    add(MATCH_PHASE, 0, 0);
    assertThat(signals().diversityPressure()).isFalse();
    add(MATCH_PHASE, 0.1, 0);
    assertThat(signals().usage())
        .isEqualTo(Map.of(MATCH_PHASE, 3, MATCH_PHASE_EXACT, 2, MATCH_DROP_PHASE, 0));
    assertThat(rulePlan().operator()).isEqualTo(MATCH_DROP_PHASE);
  }

  @Test
  void areaBoughtWithDelayForcesDelayOpt() {
    add(MATCH_PHASE, 0.05, -0.01);
    add(MATCH_PHASE_EXACT, 0.06, -0.02);
    assertThat(rulePlan().strategy()).isEqualTo(Strategy.DELAY_OPT);
    assertThatThrownBy(() -> PlanReader.read(plan("area-opt", "0.1"), signals()))
        .hasMessageContaining("[delay-opt]");
    add(MATCH_PHASE, 0.06, 0);
    assertThat(signals().delayStagnation()).isFalse();
  }

  @Test
  void weightedSignalsLetATradeGoOnWhileItPays() {
    assertThat(signals(0.5).objectiveHint()).isEqualTo(Strategy.BALANCED);
    assertThat(signals(0.9).objectiveHint()).isEqualTo(Strategy.AREA_OPT);
    assertThat(signals(0.1).objectiveHint()).isEqualTo(Strategy.DELAY_OPT);
    // 6 % of area for 2 % of delay pays from an area weight of 0.25.
    add(MATCH_PHASE, 0.05, -0.01);
    add(MATCH_PHASE_EXACT, 0.06, -0.02);
    assertThat(signals(0.26).delayStagnation()).isFalse();
    assertThat(signals(0.26).objectiveHint()).isEqualTo(Strategy.AREA_OPT);
    assertThat(signals(0.24).allowedStrategies()).containsExactly(Strategy.DELAY_OPT);
    add(MATCH_PHASE, -0.01, -0.5);
    assertThat(signals(1).delayStagnation()).isFalse();
  }

  @Test
  void aPlanIsFoundInProseAndValidated() {
    Plan plan = PlanReader.read("{hm} ```json\n" + plan("balanced", "0.1") + "\n``` ok", signals());
    assertThat(plan.expectedAreaGain()).isEqualTo(0.1);
    assertThatThrownBy(() -> PlanReader.read(plan("balanced", "\"much\""), signals()))
        .hasMessageContaining("expectedAreaGain");
  }

  @Test
  void theRewardAndAcceptanceAreThePapers() {
    assertThat(score(0.3, 0.2).reward()).isCloseTo(0.2, within(1e-12));
    assertThat(score(-0.3, 0.1).reward()).isCloseTo(-0.1, within(1e-12));
    assertThat(score(-3, 0).reward()).isEqualTo(-0.4);
    assertThat(Settings.DEFAULT.accepts(score(-0.19, 0), 0.1)).isTrue();
    assertThat(Settings.DEFAULT.accepts(score(-0.5, 0.081), 0.1)).isTrue();
    assertThat(Settings.DEFAULT.accepts(score(-0.5, 0.079), 0.1)).isFalse();
    Score wrong = Score.failed(new Rejection(Verdict.NOT_EQUIVALENT, ""), 0.5);
    assertThat(wrong.reward()).isCloseTo(-0.45, within(1e-12));
    assertThat(Settings.DEFAULT.accepts(wrong, 0)).isFalse();
  }

  private static String plan(String strategy, String areaGain) {
    return """
    {"operator": "MatchPhase", "strategy": "%s", "change": "x", "expectedAreaGain": %s,
     "expectedDelayGain": 0}"""
        .formatted(strategy, areaGain);
  }

  private Plan rulePlan() {
    return new RulePlanner(past -> signals(), false, 1).plan(history, Program.plain(), score(0, 0));
  }

  private Signals signals() {
    return Signals.of(history, 5, OPERATORS);
  }

  private Signals signals(double areaWeight) {
    return Signals.weighted(history, 5, OPERATORS, areaWeight);
  }

  private void add(Operator operator, double areaGain, double delayGain) {
    var plan = new Plan(operator, Strategy.BALANCED, "", "", 0, 0, "", "rules");
    history.add(
        new Iteration(
            history.size() + 1, plan, "", "", score(areaGain, delayGain), true, List.of()));
  }

  private static Score score(double areaGain, double delayGain) {
    return Score.of(
        List.of(new Score.Measure("c", 1 - areaGain, 1 - delayGain)),
        List.of(new Score.Measure("c", 1, 1)),
        0.5);
  }
}
