package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A program's verdict and its quality. A gain is the mean, over the circuits, of the fraction saved
 * against the starting operators. Gains are 0 unless the verdict is valid.
 *
 * @param cautiousGain the expected minimum of the overall gains of three circuits drawn at random
 *     with replacement.
 * @param failureRate the fraction of circuits without a proved netlist
 * @param reward equation 7 of the paper, for the overall gain less the cost of the run time
 * @param fitness what picks parents and the winner; see {@link #priced}
 */
public record Score(
    Verdict verdict,
    String reason,
    double areaGain,
    double delayGain,
    double overallGain,
    double cautiousGain,
    double failureRate,
    double reward,
    double fitness,
    List<Measure> circuits,
    Profile profile) {
  private static final double EQUIVALENCE_PENALTY = -0.4;
  private static final double FAILURE_RATE_WEIGHT = 0.1;
  private static final int DRAWS = 3;

  /** One circuit's netlist, in the library's units. */
  public record Measure(String circuit, double area, double delay) {}

  /** With no price on run time. */
  public static Score of(List<Measure> measures, List<Measure> baseline, double areaWeight) {
    double area = Arrays.stream(gains(measures, baseline, Measure::area)).average().orElse(0);
    double delay = Arrays.stream(gains(measures, baseline, Measure::delay)).average().orElse(0);
    double cautious = expectedLeast(overallGains(measures, baseline, areaWeight));
    double overall = areaWeight * area + (1 - areaWeight) * delay;
    return new Score(
        Verdict.VALID,
        "",
        area,
        delay,
        overall,
        cautious,
        0,
        reward(overall),
        cautious,
        measures,
        Profile.NONE);
  }

  /**
   * Sets a valid score's fitness, and charges it for its run time. A gain on only a few circuits
   * does not generalize, so with fixed delays fitness starts from the cautious gain. Sizing
   * scatters each circuit's result, which that gain would count against every change. So under load
   * fitness starts from the mean of the gains, each capped at their upper quartile.
   */
  public Score priced(
      Profile measured, List<Measure> baseline, double areaWeight, Scoring scoring) {
    double cost = scoring.timePrice() * StrictMath.log(measured.slowdown()) / StrictMath.log(2);
    double gain =
        scoring.underLoad()
            ? cappedMean(overallGains(circuits, baseline, areaWeight))
            : cautiousGain;
    return new Score(
        verdict,
        reason,
        areaGain,
        delayGain,
        overallGain,
        cautiousGain,
        failureRate,
        reward(overallGain - cost),
        gain - cost,
        circuits,
        measured);
  }

  /** The score of a program that gave no netlist: failure rate 1, and so the lowest reward. */
  public static Score of(Rejection rejection) {
    return failed(rejection, 1);
  }

  public static Score failed(Rejection rejection, double failureRate) {
    double reward = EQUIVALENCE_PENALTY - FAILURE_RATE_WEIGHT * failureRate;
    return new Score(
        rejection.verdict(),
        rejection.reason(),
        0,
        0,
        0,
        0,
        failureRate,
        reward,
        0,
        List.of(),
        Profile.NONE);
  }

  public boolean passed() {
    return verdict == Verdict.VALID;
  }

  private static double reward(double gain) {
    return gain < 0 ? Math.max(EQUIVALENCE_PENALTY, gain) : gain / (1 + gain);
  }

  private static double[] overallGains(
      List<Measure> measures, List<Measure> baseline, double areaWeight) {
    double[] areas = gains(measures, baseline, Measure::area);
    double[] delays = gains(measures, baseline, Measure::delay);
    double[] both = new double[areas.length];
    Arrays.setAll(both, i -> areaWeight * areas[i] + (1 - areaWeight) * delays[i]);
    return both;
  }

  private static double cappedMean(double[] gains) {
    double[] sorted = Arrays.stream(gains).sorted().toArray();
    double upperQuartile = sorted[sorted.length - 1 - sorted.length / 4];
    return Arrays.stream(sorted).map(gain -> Math.min(gain, upperQuartile)).average().orElseThrow();
  }

  private static double[] gains(
      List<Measure> measures, List<Measure> baseline, ToDoubleFunction<Measure> figure) {
    double[] gains = new double[measures.size()];
    for (int i = 0; i < measures.size(); i++) {
      double before = figure.applyAsDouble(baseline.get(i));
      gains[i] = before > 0 ? (before - figure.applyAsDouble(measures.get(i))) / before : 0;
    }
    return gains;
  }

  private static double expectedLeast(double[] gains) {
    double[] sorted = Arrays.stream(gains).sorted().toArray();
    double sum = 0;
    for (int i = 0; i < sorted.length; i++) {
      double noneBelow = StrictMath.pow(1 - (double) i / sorted.length, DRAWS);
      double allAbove = StrictMath.pow(1 - (i + 1.0) / sorted.length, DRAWS);
      sum += (noneBelow - allAbove) * sorted[i];
    }
    return sum;
  }
}
