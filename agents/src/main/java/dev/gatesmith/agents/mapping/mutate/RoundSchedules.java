package dev.gatesmith.agents.mapping.mutate;

import java.util.Locale;
import java.util.SplittableRandom;

/** Generates the methods by which an operator adds cuts or rounds, and relaxes the delay target. */
final class RoundSchedules {
  /**
   * The period of the annealing schedule: in this many exact-area rounds the added cost terms fall
   * to zero, and then they restart.
   */
  static final int CYCLE = 3;

  private RoundSchedules() {}

  static String extraRounds(int count) {
    return "@Override public int extraRounds() { return " + count + "; }";
  }

  static String extraCuts(int count) {
    return "@Override public int extraCuts() { return " + count + "; }";
  }

  /** The same relaxation in every exact-area round. */
  static String evenRelaxation(SplittableRandom random) {
    return String.format(
        Locale.ROOT,
        "@Override public double relaxation(int roundsLeft) { return %.3f; }",
        StrictMath.pow(10, random.nextDouble(-1.5, -0.7)));
  }

  /**
   * A relaxation that grows geometrically from cycle to cycle. The mapper keeps the best round, so
   * each circuit gets the relaxation that suits it.
   */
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
