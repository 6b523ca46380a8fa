package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.accelerator.quality.QualityBounds;
import dev.gatesmith.approx.accelerator.quality.QualityMeter;
import dev.gatesmith.approx.accelerator.quality.QualityMeter.Part;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tests circuits on all of the user's data, on its held-out part, and on varied samples of its
 * pictures that no search has seen. Without data all pass.
 */
final class DataCheck {
  private static final int MAX_TRIES = 16;

  /** Enough to show an output that wraps on one pixel in ten thousand. */
  private static final int VARIED_SAMPLES = 1 << 16;

  /** A late or cancelled run still gets these, since an unchecked result cannot be written. */
  private static final int LATE_TRIES = 3;

  /** A try takes this long for each sample and node, and for each window of SSIM. */
  private static final double SECONDS_PER_SAMPLE = 20e-9;

  private static final double SECONDS_PER_SAMPLE_NODE = 0.02e-9;
  private static final double SECONDS_PER_WINDOW = 250e-9;

  private final AcceleratorProblem problem;
  private final @Nullable QualityMeter meter;

  /** Null unless a mean of errors, or PSNR, is bounded on pictures. */
  private final @Nullable QualityMeter onVaried;

  DataCheck(AcceleratorProblem problem, SplittableRandom random) {
    this.problem = problem;
    meter = problem.data().map(data -> problem.meterOn(data.all(), 1)).orElse(null);
    boolean varies =
        meter != null
            && !meter.samples().frames().isEmpty()
            && !problem.bounds().asErrors(problem.peak()).keySet().stream()
                .allMatch(Metric::isWorstCase);
    onVaried = varies ? problem.meterOn(problem.draw(VARIED_SAMPLES, 1, random), 0) : null;
  }

  Optional<Vectors> varied() {
    return Optional.ofNullable(onVaried).map(varied -> varied.samples().vectors());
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

  /** The greatest mean over its bound, on any of them; 0 if no mean is bounded on data. */
  double error(Aig graph) {
    if (meter == null || !problem.countsMeans()) {
      return 0;
    }
    QualityBounds bounds = problem.bounds();
    double error = bounds.normalize(meter.measure(graph));
    if (!meter.samples().heldOut().isEmpty()) {
      error = Math.max(error, bounds.normalize(meter.quality(Part.HELD_OUT)));
    }
    return onVaried == null ? error : Math.max(error, bounds.normalize(onVaried.measure(graph)));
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
