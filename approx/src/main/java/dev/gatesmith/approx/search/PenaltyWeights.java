package dev.gatesmith.approx.search;

import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.ErrorConstraint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adaptive penalty weights: for each constraint, the gates that a normalized error of 1 is worth. A
 * weight falls while its error is below a target and rises above it, so the changes that save the
 * most for their error are accepted first.
 */
final class PenaltyWeights {
  private static final double FIRST_PER_GATE = 4;
  private static final double LEAST = 0.5;
  private static final double STEP = 1.2;
  private static final double LONG_STEP = 1.6;

  /**
   * A rise of the normalized error by this much in a round shows that moves were accepted at the
   * present weight.
   */
  private static final double ACCEPTED_RISE = 0.01;

  /**
   * Caps a weight at this multiple of the last one at which moves were accepted. Above that all are
   * rejected, and the weight takes long to fall again.
   */
  private static final double MAX_WEIGHT_RATIO = 3;

  /**
   * While the error is far below its target, the cap on a weight loses this share of its logarithm
   * by the end of the ramp.
   */
  private static final double FALL_OVER_RAMP = 0.5;

  private final List<ErrorConstraint> constraints;
  private final double[] values;
  private final double[] lastAccepted;
  private final double first;
  private List<Double> lastErrors;

  PenaltyWeights(List<ErrorConstraint> constraints, Candidate start) {
    this.constraints = constraints;
    first = FIRST_PER_GATE * (start.graph().gateCount() + 1);
    values = new double[constraints.size()];
    Arrays.fill(values, first);
    lastAccepted = values.clone();
    lastErrors = start.normalizedErrors();
  }

  List<Double> values() {
    return Arrays.stream(values).boxed().toList();
  }

  double of(Candidate candidate) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i] * candidate.normalizedErrors().get(i))
        .sum();
  }

  /**
   * Updates each weight after a round. A constraint that only guides the search has no target once
   * the ramp has ended.
   *
   * @param ramp how far the target has risen, from 0 to 1
   */
  void adjust(List<Double> normalizedErrors, double target, double ramp) {
    for (int constraint = 0; constraint < values.length; constraint++) {
      if (normalizedErrors.get(constraint) > lastErrors.get(constraint) + ACCEPTED_RISE) {
        lastAccepted[constraint] = values[constraint];
      }
      double error =
          constraints.get(constraint).isBound() || ramp < 1 ? normalizedErrors.get(constraint) : 0;
      double factor = error > target ? STEP : error < target / 2 ? 1 / LONG_STEP : 1 / STEP;
      double most = Math.min(first, MAX_WEIGHT_RATIO * lastAccepted[constraint]);
      if (error < target / 4) {
        // Where rounds are few, steps alone would leave most of the bound unspent.
        most = Math.min(most, StrictMath.pow(first, 1 - FALL_OVER_RAMP * ramp));
      }
      values[constraint] = Math.max(LEAST, Math.min(most, factor * values[constraint]));
    }
    lastErrors = normalizedErrors;
  }
}
