package dev.gatesmith.approx.accelerator.strategy;

import dev.gatesmith.circuit.run.WorkQuota;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * "Jump Search: A Fast Technique for the Synthesis of Approximate Circuits". It plans a path of
 * ever coarser designs by a figure of merit, without building any, and then bisects the path.
 */
final class JumpSearch {
  /** Designs along the whole path are evaluated too, so that the front shows the trade-off. */
  private static final int SURVEYED_DESIGNS = 16;

  private JumpSearch() {}

  static void run(DesignSpace space, List<Impact> impacts, WorkQuota quota) {
    double[][] errors = new double[impacts.size()][];
    Arrays.setAll(
        errors,
        operator ->
            impacts.get(operator).ladder().stream()
                .mapToDouble(choice -> space.catalogue.choice(operator, choice).rms())
                .toArray());
    double[] weights =
        impacts.stream().mapToDouble(impact -> impact.areaShare() / (impact.gain() + 1)).toArray();
    List<Integer> path = plan(errors, weights);
    lastValid(
        path.size() + 1,
        steps -> space.error(space.evaluate(bindingAt(path, steps, impacts), quota)) <= 1);
    for (int i = 1; i <= SURVEYED_DESIGNS && quota.remains(); i++) {
      space.evaluate(bindingAt(path, i * path.size() / SURVEYED_DESIGNS, impacts), quota);
    }
  }

  /**
   * The operator that each step makes coarser. It is the one that adds most to the figure of merit,
   * which sums each weight times the root of its operator's error over its greatest.
   *
   * @param errors for each operator, those of its choices, rising from 0
   */
  static List<Integer> plan(double[][] errors, double[] weights) {
    int[] reached = new int[errors.length];
    var path = new ArrayList<Integer>();
    while (true) {
      int best = -1;
      double most = Double.NEGATIVE_INFINITY;
      for (int operator = 0; operator < errors.length; operator++) {
        double[] own = errors[operator];
        int at = reached[operator];
        if (at + 1 < own.length) {
          double rise = Math.sqrt(own[at + 1]) - Math.sqrt(own[at]);
          // A step that the data does not notice is free.
          double merit =
              rise == 0
                  ? Double.POSITIVE_INFINITY
                  : weights[operator] * rise / Math.sqrt(own[own.length - 1]);
          best = merit > most ? operator : best;
          most = Math.max(most, merit);
        }
      }
      if (best < 0) {
        return path;
      }
      reached[best]++;
      path.add(best);
    }
  }

  /** Bisects for the last of some positions that is valid. Position 0 is taken to be. */
  static int lastValid(int count, IntPredicate isValid) {
    int low = 0;
    for (int high = count - 1; low != high; ) {
      int middle = (low + high) / 2 + 1;
      if (isValid.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private static int[] bindingAt(List<Integer> path, int steps, List<Impact> impacts) {
    int[] reached = new int[impacts.size()];
    path.subList(0, steps).forEach(operator -> reached[operator]++);
    return IntStream.range(0, reached.length)
        .map(operator -> impacts.get(operator).ladder().get(reached[operator]))
        .toArray();
  }
}
