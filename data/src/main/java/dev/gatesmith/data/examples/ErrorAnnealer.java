package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.tokenizer.sequence.Goal;
import java.util.SplittableRandom;

/**
 * Simulated annealing of a small circuit within an error budget. A step picks an edge, finds the
 * patterns at which each of its two values would make an output wrong, and connects it to the
 * literal or new gate with the least error. The energy is the gates plus a penalty for error.
 * States past the budget may be visited, but are never returned.
 */
final class ErrorAnnealer {
  /** In gates, at the start and at the end of a run. */
  private static final double FIRST_TEMPERATURE = 0.9;

  private static final double LAST_TEMPERATURE = 0.35;

  /**
   * Penalty weights, in gates for each whole error budget: one on all error, and one more on the
   * error past the budget.
   */
  private static final double ERROR_PRICE = 5;

  private static final double EXCESS_PRICE = 20;

  /**
   * A run decides early which output spends the error budget, so several short runs beat one long
   * one.
   */
  private static final int STEPS_PER_RUN = 400;

  private final long limit;
  private final SplittableRandom random;
  private final WiredCircuit circuit;
  private Aig best;
  private long bestError;

  private ErrorAnnealer(Goal goal, long seed) {
    limit = goal.budget().limit();
    random = new SplittableRandom(seed);
    circuit = new WiredCircuit(goal);
    best = goal.specification().graph();
  }

  /**
   * The smallest circuit visited within the budget, which must be above zero. Ties go to the least
   * error.
   */
  static Aig shrink(Goal goal, long steps, long seed) {
    var walk = new ErrorAnnealer(goal, seed);
    for (long left = steps; left > 0; left -= STEPS_PER_RUN) {
      walk.circuit.load(left <= STEPS_PER_RUN ? walk.best : goal.specification().graph());
      walk.anneal((int) Math.min(left, STEPS_PER_RUN));
    }
    return walk.best;
  }

  private void anneal(int steps) {
    for (int step = 0; step < steps; step++) {
      double temperature =
          FIRST_TEMPERATURE + (LAST_TEMPERATURE - FIRST_TEMPERATURE) * step / steps;
      circuit.focus(random.nextInt(circuit.wireCount()));
      double allowed =
          energy(circuit.gateCount(), circuit.error())
              - temperature * StrictMath.log(random.nextDouble());
      int literal = propose();
      long error = circuit.errorWith(literal, Literal.TRUE, false);
      if (energy(0, error) <= allowed && energy(circuit.draft(literal), error) <= allowed) {
        circuit.acceptDraft();
        keepIfBest();
      }
    }
  }

  private double energy(int gates, long error) {
    return gates + (ERROR_PRICE * error + EXCESS_PRICE * Math.max(0, error - limit)) / limit;
  }

  /** A constant, another literal, a new gate, or a new gate on top of the present driver. */
  private int propose() {
    boolean negated = random.nextBoolean();
    return switch (random.nextInt(7)) {
      case 0 -> Literal.negateIf(Literal.FALSE, negated);
      case 1, 2, 3, 4 -> bestPartner(Literal.TRUE, false);
      case 5 -> withBestPartner(circuit.randomDivisor(random), negated);
      default -> withBestPartner(Literal.negateIf(circuit.driver(), negated), negated);
    };
  }

  private int withBestPartner(int first, boolean nand) {
    return Literal.negateIf(circuit.spareGate(first, bestPartner(first, nand)), nand);
  }

  /**
   * The divisor literal with the least error when combined with {@code first}. A random quarter of
   * the divisors is skipped, for variety.
   */
  private int bestPartner(int first, boolean nand) {
    long half = random.nextLong();
    long skipped = half & random.nextLong();
    int partner = Literal.TRUE;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < circuit.divisorCount(); i++) {
      int node = circuit.divisor(i);
      if (((skipped >>> i) & 1) != 0 || node == Literal.node(circuit.driver())) {
        continue;
      }
      for (int literal = Literal.of(node); literal <= Literal.of(node, true); literal++) {
        long error = circuit.errorWith(first, literal, nand);
        if (error < least) {
          least = error;
          partner = literal;
        }
      }
    }
    return partner;
  }

  private void keepIfBest() {
    int saved = best.gateCount() - circuit.gateCount();
    if (circuit.error() <= limit && (saved > 0 || (saved == 0 && circuit.error() < bestError))) {
      best = circuit.toAig();
      bestError = circuit.error();
    }
  }
}
