package dev.gatesmith.approx.truncation;

import dev.gatesmith.approx.certification.Validator;
import dev.gatesmith.approx.problem.ErrorConstraint;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.arithmetic.BitPolynomial;
import dev.gatesmith.circuit.arithmetic.TruncatedSum;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds a word's smallest truncated form within a plan. The generator takes a worst case and a mean
 * square, so for the other means it is asked again and again, with the mean square scaled by the
 * error that the last form had on the validation patterns.
 */
final class FormFitter {
  private static final int MAX_TRIES = 6;

  /** The normalized error to aim for, and from which on a form is good enough. */
  private static final double AIM = 0.96;

  private static final double NEAR = 0.88;

  /** The most that one try changes the root mean square by. */
  private static final double MAX_STEP = 64;

  /** A first guess: of a 16-bit product, an {@code mred} of 1 is about this share of the range. */
  private static final double DISTANCE_PER_RELATIVE_ERROR = 0.002;

  private final Aig exact;
  private final Plan plan;
  private final int word;
  private final BitPolynomial sum;
  private final long seed;
  private final Budget budget;

  FormFitter(Aig exact, Plan plan, int word, BitPolynomial sum, long seed, Budget budget) {
    this.exact = exact;
    this.plan = plan;
    this.word = word;
    this.sum = sum;
    this.seed = seed;
    this.budget = budget;
  }

  /** The graph with some words replaced by forms. */
  static Aig withForms(Aig graph, Plan plan, Map<Integer, TruncatedSum> forms, boolean shallow) {
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] outputs = builder.append(graph, builder.inputs());
    forms.forEach(
        (word, form) -> {
          int[] bits = form.polynomial().build(builder, builder.inputs(), shallow);
          List<Integer> places = plan.requirements.layout().words().get(word).outputs();
          for (int bit = 0; bit < bits.length; bit++) {
            outputs[places.get(bit)] = bits[bit];
          }
        });
    builder.addOutputs(outputs);
    return builder.build();
  }

  /** Empty if no form was found to keep the bounds on means. */
  Optional<TruncatedSum> fit() {
    List<Integer> means = new ArrayList<>();
    double deviation = Double.POSITIVE_INFINITY;
    for (int index = 0; index < plan.constraints.size(); index++) {
      ErrorConstraint constraint = plan.constraints.get(index);
      if (constraint.isBound() && constraint.word() == word) {
        means.add(index);
        deviation = Math.min(deviation, rootMeanSquareFor(constraint));
      }
    }
    return means.isEmpty() ? Optional.of(within(deviation)) : fitMeans(means, AIM * deviation);
  }

  /** A form within the worst-case bound and a root mean square. */
  TruncatedSum within(double deviation) {
    WorstCaseBound bound = plan.worstCaseBound(word);
    boolean isRelative = plan.requirements.bounds().containsKey(Metric.MRED);
    BigInteger distance =
        isRelative && !sum.isNonNegative() ? bound.limitFor(Metric.MRED) : bound.distance();
    var limits = new TruncatedSum.Limits(Optional.of(distance), deviation * deviation, !isRelative);
    return TruncatedSum.within(sum, limits, seed, budget);
  }

  private Optional<TruncatedSum> fitMeans(List<Integer> means, double firstDeviation) {
    var validator = new Validator(exact, plan, budget);
    Optional<TruncatedSum> best = Optional.empty();
    double fitting = 0;
    double tooLarge = Double.POSITIVE_INFINITY;
    double deviation = firstDeviation;
    for (int tries = 0; tries < MAX_TRIES && budget.remains(); tries++) {
      TruncatedSum form = within(deviation);
      Optional<List<Double>> errors =
          validator.errorsIfProved(withForms(exact, plan, Map.of(word, form), false));
      if (errors.isEmpty() || best.equals(Optional.of(form))) {
        break;
      }
      int tightest =
          means.stream()
              .reduce((a, b) -> errors.get().get(b) > errors.get().get(a) ? b : a)
              .orElseThrow();
      double error = errors.get().get(tightest);
      if (error <= 1) {
        best = Optional.of(form);
        fitting = deviation;
      } else {
        tooLarge = deviation;
      }
      if (error >= NEAR && error <= 1) {
        break;
      }
      boolean isSquared = plan.constraints.get(tightest).metric() == Metric.MSE;
      double step = isSquared ? Math.sqrt(AIM / error) : AIM / error;
      double reached = error > 1 ? Math.min(deviation, Math.sqrt(form.meanSquare())) : deviation;
      deviation = reached * Math.min(MAX_STEP, step);
      if (deviation <= fitting || deviation >= tooLarge) {
        deviation = Math.sqrt(fitting * tooLarge);
      }
      if (Double.isNaN(deviation)) {
        break;
      }
    }
    return best;
  }

  private double rootMeanSquareFor(ErrorConstraint constraint) {
    double bound = constraint.bound().doubleValue();
    double range = Math.scalb(1.0, sum.width());
    // A normal error's mean distance is this share of its root mean square.
    double meanPerDeviation = Math.sqrt(2 / Math.PI);
    return switch (constraint.metric()) {
      case MSE -> Math.sqrt(bound);
      case MED -> bound / meanPerDeviation;
      case NMED -> bound * range / meanPerDeviation;
      default -> bound * range * DISTANCE_PER_RELATIVE_ERROR;
    };
  }
}
