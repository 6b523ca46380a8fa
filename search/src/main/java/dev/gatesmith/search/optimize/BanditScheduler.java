package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Work;
import java.util.Comparator;
import java.util.List;

/**
 * A multi-armed bandit over the moves. A move's reward rate is its gates saved for its work, both
 * exponentially discounted, and drawn towards its rate over the whole search. Stride scheduling
 * gives it work in proportion to that rate, so a move that never saves a gate gets ever less.
 */
final class BanditScheduler {
  /** Of the best move's work. One move's changes open gains for another, so none is dropped. */
  private static final double LEAST_SHARE = 0.01;

  /** The work after which a move's past results count half. */
  private static final double HALF_LIFE = 400 * Work.MILLISECOND;

  /** A move's rate over the whole search counts as much as this much recent work. */
  private static final double LONG_RUN_WEIGHT = 100 * Work.MILLISECOND;

  /**
   * An optimistic prior on the gates saved, so that one unlucky result does not starve a move. The
   * model has none, since it seldom saves a gate that the other engines have left.
   */
  private static final double PRIOR_GATES = 0.5;

  private static final class Arm {
    final Move move;
    double recentGates;
    double recentWork;
    double totalGates;
    double totalWork;

    /** The work so far, each part divided by its share at the time. The lowest goes next. */
    double virtualTime;

    Arm(Move move, Aig graph) {
      this.move = move;
      totalGates = move.engine() == OptimizerEngine.TRANSFORMER ? 0 : PRIOR_GATES;
      virtualTime = (double) move.firstTurn(graph);
    }

    double rate() {
      return totalWork == 0
          ? 0
          : (recentGates + LONG_RUN_WEIGHT * totalGates / totalWork)
              / (recentWork + LONG_RUN_WEIGHT);
    }
  }

  private final List<Arm> arms;

  BanditScheduler(List<Move> moves, Aig graph) {
    arms = moves.stream().map(move -> new Arm(move, graph)).toList();
  }

  /** The same move until {@link #record} is called. */
  Move next() {
    return nextArm().move;
  }

  /** Records the result of the {@link #next} move. */
  void record(int gates, long spent) {
    Arm arm = nextArm();
    double decay = StrictMath.pow(0.5, spent / HALF_LIFE);
    arm.recentGates = decay * arm.recentGates + gates;
    arm.recentWork = decay * arm.recentWork + spent;
    arm.totalGates += gates;
    arm.totalWork += spent;
    double bestRate = arms.stream().mapToDouble(Arm::rate).max().orElseThrow();
    double share = bestRate > 0 ? arm.rate() / bestRate : 1;
    arm.virtualTime += spent / Math.max(LEAST_SHARE, share);
  }

  private Arm nextArm() {
    return arms.stream().min(Comparator.comparingDouble(arm -> arm.virtualTime)).orElseThrow();
  }
}
