package dev.gatesmith.agents.mutate;

import java.util.Locale;
import java.util.SplittableRandom;

/** Draws the methods by which an operator sets the number of its rounds and their deadlines. */
final class Schedules {
  private Schedules() {}

  static String extraRounds(int count) {
    return "@Override public int extraRounds() { return " + count + "; }";
  }

  /** It grows over the last rounds, so that each circuit can stop where it ceases to pay. */
  static String relaxation(int rounds, SplittableRandom random) {
    return String.format(
        Locale.ROOT,
        "@Override public double relaxation(int roundsLeft) {"
            + " return roundsLeft >= %d ? 0.0 : %.3f * Math.pow(%.2f, roundsLeft); }",
        rounds,
        StrictMath.pow(10, random.nextDouble(-1.7, -0.5)),
        random.nextDouble(0.5, 0.9));
  }
}
