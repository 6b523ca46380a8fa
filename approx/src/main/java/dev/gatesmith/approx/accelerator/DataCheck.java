package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.approx.accelerator.quality.QualityMeter;
import dev.gatesmith.approx.accelerator.quality.QualityMeter.Part;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Tests circuits on all of the user's data, and on its held-out part. Without data all pass. */
final class DataCheck {
  private static final int MAX_TRIES = 16;

  /** A late or cancelled run still gets these, since an unchecked result cannot be written. */
  private static final int LATE_TRIES = 3;

  /** A try takes this long for each sample and node, and for each window of SSIM. */
  private static final double SECONDS_PER_SAMPLE = 20e-9;

  private static final double SECONDS_PER_SAMPLE_NODE = 0.02e-9;
  private static final double SECONDS_PER_WINDOW = 250e-9;

  private final AcceleratorProblem problem;
  private final @Nullable QualityMeter meter;

  DataCheck(AcceleratorProblem problem) {
    this.problem = problem;
    meter = problem.data().map(data -> problem.meterOn(data.all(), 1)).orElse(null);
  }

  /** Measures on all the data, if there is any. */
  Optional<QualityMeter> meter() {
    return Optional.ofNullable(meter);
  }

  /** What one try is expected to take on one core. */
  double seconds() {
    double each =
        SECONDS_PER_SAMPLE
            + SECONDS_PER_SAMPLE_NODE * problem.source().nodeCount()
            + (problem.bounds().ssim().isPresent() ? SECONDS_PER_WINDOW : 0);
    return meter == null ? 0 : each * meter.samples().count();
  }

  /** The greatest mean over its bound, on either; 0 if no mean is bounded on data. */
  double error(Aig graph) {
    if (meter == null || !problem.countsMeans()) {
      return 0;
    }
    Samples all = meter.samples();
    double onAll = problem.bounds().normalize(meter.measure(graph));
    return all.heldOut().isEmpty()
        ? onAll
        : Math.max(onAll, problem.bounds().normalize(meter.quality(Part.HELD_OUT)));
  }

  /**
   * The first few that pass. After a failure it skips those whose estimate promises another.
   *
   * @param estimates gives each one's error on the search's sample, on any scale
   */
  <T> List<T> passing(
      List<T> cheapestFirst,
      int wanted,
      Function<T, Aig> graphs,
      ToDoubleFunction<T> estimates,
      Budget budget) {
    var passed = new ArrayList<T>();
    double limit = Double.POSITIVE_INFINITY;
    int failures = 0;
    for (T each : cheapestFirst) {
      if (passed.size() == wanted || failures >= (hasTime(budget) ? MAX_TRIES : LATE_TRIES)) {
        break;
      }
      double estimate = estimates.applyAsDouble(each);
      if (estimate <= limit) {
        double error = error(graphs.apply(each));
        if (error <= 1) {
          passed.add(each);
        } else {
          // The next may fail for another reason, so the first retreats are halved.
          limit =
              estimate / (++failures < LATE_TRIES && hasTime(budget) ? Math.sqrt(error) : error);
        }
      }
    }
    return passed;
  }

  /** Tries on little data cost nothing, however late they are. */
  private boolean hasTime(Budget budget) {
    return budget.remains() || MAX_TRIES * seconds() < 0.2;
  }
}
