package dev.gatesmith.agents.mutate;

import java.util.Locale;
import java.util.SplittableRandom;

/** Draws the methods by which an operator sets the number of its rounds and their deadlines. */
final class Schedules {
  /** The exact rounds in which the steering terms fall to zero, before they rise again. */
  static final int CYCLE = 3;

  private Schedules() {}

  static String extraRounds(int count) {
    return "@Override public int extraRounds() { return " + count + "; }";
  }

  /** It grows over the last cycles, so that each circuit can stop where it ceases to pay. */
  static String relaxation(int rounds, SplittableRandom random) {
    return String.format(
        Locale.ROOT,
        "@Override public double relaxation(int roundsLeft) {"
            + " return roundsLeft >= %d ? 0.0 : %.3f * Math.pow(%.2f, roundsLeft / %d); }",
        rounds - rounds % CYCLE,
        StrictMath.pow(10, random.nextDouble(-1.7, -0.5)),
        random.nextDouble(0.3, 0.8),
        CYCLE);
  }
}
