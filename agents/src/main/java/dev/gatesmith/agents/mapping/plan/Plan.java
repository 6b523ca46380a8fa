package dev.gatesmith.agents.mapping.plan;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.program.Operator;
import java.util.List;

/**
 * What one iteration's candidates are to do.
 *
 * @param region the part of the operator to change
 * @param expectedAreaGain the share of area expected to be saved; negative if it is to be spent
 * @param constraints what must stay true
 * @param author "model", "rules", or "nobody" without a planner
 */
public record Plan(
    Operator operator,
    Strategy strategy,
    String region,
    String change,
    double expectedAreaGain,
    double expectedDelayGain,
    String constraints,
    String author) {
  /** The paper's ablation: the operators take turns, and nothing guides the change. */
  public static Plan unguided(int iteration, List<Operator> turns) {
    Operator operator = turns.get((iteration - 1) % turns.size());
    return new Plan(operator, Strategy.NONE, "", "", 0, 0, "", "nobody");
  }

  /** Whether a candidate lost nothing where the plan promised a gain. */
  public boolean meetsExpectations(Score before, Score after) {
    return (expectedAreaGain <= 0 || after.areaGain() >= before.areaGain())
        && (expectedDelayGain <= 0 || after.delayGain() >= before.delayGain());
  }
}
