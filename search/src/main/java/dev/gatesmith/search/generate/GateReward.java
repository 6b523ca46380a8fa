package dev.gatesmith.search.generate;

import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;

/** The return of a sequence of tokens, by equations 8 to 10 of the GTAC paper. */
enum GateReward implements Reward {
  INSTANCE;

  /** The paper's beta: an error rate one percent past the bound costs as much as a gate. */
  private static final double GATES_PER_ERROR_RATE = 100;

  /**
   * A playout this many gates above the best circuit is abandoned, since merging equal gates rarely
   * recovers so many.
   */
  private static final int HOPELESS_EXCESS = 3;

  @Override
  public boolean givesUp(int excessGates) {
    return excessGates >= HOPELESS_EXCESS;
  }

  /**
   * Minus the gates left after merging, which is the sum of the tokens' size rewards, and minus the
   * penalty for error past the bound. A mask that sees every pattern leaves nothing to penalize.
   */
  @Override
  public float of(PartialCircuit circuit) {
    Goal goal = circuit.source().goal();
    long excess =
        goal.mask().equals(goal.budget()) || !circuit.isComplete()
            ? 0
            : Math.max(0, goal.error(circuit.toAig()) - goal.budget().limit());
    return (float) (-circuit.gateCount() - GATES_PER_ERROR_RATE * goal.budget().share(excess));
  }
}
