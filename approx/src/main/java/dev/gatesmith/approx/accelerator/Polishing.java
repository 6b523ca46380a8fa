package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.approx.network.Wiring;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.PlannedWork;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.approx.search.ParallelChains;
import dev.gatesmith.approx.search.ParetoFront;
import dev.gatesmith.approx.search.ProgressListener;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.verify.error.HoldOut;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Anneals the gates of a bound design, as {@code approx} does any circuit's.
 *
 * <p>That search knows no SSIM. To first order, SSIM loses the square of a new error over the local
 * contrast of the exact picture. So where SSIM is the only bound, the search gets pixels that are
 * drawn by that weight, and a bound on their mean squared distance from the start. The start is the
 * reference because its own error is largely a bias or a gain, which SSIM forgives.
 */
final class Polishing {
  private static final int SAMPLES = 12_288;

  /** Under SSIM, the pixels are drawn from this many, in patches of this side. */
  private static final int SSIM_POOL = 100_000;

  private static final int SSIM_PATCH = 32;

  /**
   * The first-order estimate of SSIM is too careful, and the check on the data has the last word.
   */
  private static final double SSIM_OVERSHOOT = 1.5;

  /** Each chain's work for a node at effort 1. */
  private static final double WORK_PER_NODE = 12.0 * Work.MILLISECOND;

  private static final double MOST_WORK = 20.0 * Work.SECOND;

  private final AcceleratorProblem problem;
  private final SearchOptions options;
  private final DataCheck check;
  private final SplittableRandom random;

  Polishing(AcceleratorProblem problem, SearchOptions options, DataCheck check, long seed) {
    this.problem = problem;
    this.options = options;
    this.check = check;
    random = new SplittableRandom(seed);
  }

  /** Without a deadline, the work of each chain on a graph. */
  static double countedWork(Aig graph, SearchOptions options) {
    return options.effort() * Math.min(MOST_WORK, WORK_PER_NODE * graph.nodeCount());
  }

  /**
   * The circuits that are cheaper than the start, the cheapest first. They are yet to be checked.
   *
   * @param source the exact circuit
   * @param onAllInputs the plan of the bounds that speak of all inputs, if there are any
   */
  List<Candidate> polish(
      Candidate start,
      Candidate source,
      Optional<Plan> onAllInputs,
      PlannedWork planned,
      Budget budget,
      ProgressListener listener) {
    Map<Metric, BigDecimal> bounds = problem.bounds().asErrors(problem.peak());
    Candidate reference = bounds.isEmpty() ? start : source;
    Plan plan =
        bounds.isEmpty()
            ? planForSsim(start.graph(), planned)
            : bounds.keySet().equals(problem.boundsOnAllInputs().keySet())
                ? onAllInputs.orElseThrow()
                : planOnData(bounds, planned);
    if (plan.requirements.allowsNoError()) {
      return List.of();
    }
    var origin =
        new Candidate(
            reference.graph(),
            reference.cost(),
            Wiring.proxyCostOf(reference.graph(), options.cost().kind()),
            Collections.nCopies(plan.constraints.size(), 0.0),
            true,
            reference.credits());
    double work =
        budget.hasDeadline()
            ? Work.SECOND * budget.secondsLeft()
            : countedWork(start.graph(), options);
    ParallelChains.Found found =
        new ParallelChains(plan, options, random.split(), budget, listener)
            .search(origin, start, work);
    var front = new ParetoFront();
    found.candidates().stream().filter(each -> each.cost() < start.cost()).forEach(front::add);
    return front.members();
  }

  private Plan planOnData(Map<Metric, BigDecimal> bounds, PlannedWork work) {
    double[] weights = new double[check.meter().orElseThrow().samples().count()];
    Arrays.fill(weights, 1);
    return plan(
        problem.source(), bounds, problem.draw(SAMPLES, 1, random).vectors(), weights, work);
  }

  private Plan planForSsim(Aig start, PlannedWork work) {
    Samples pool = problem.draw(SSIM_POOL, SSIM_PATCH, random);
    double[] weights = problem.meterOn(pool, 1).ssimSensitivities();
    double meanWeight = Arrays.stream(weights).filter(weight -> weight > 0).average().orElseThrow();
    double lossLeft = (1 - check.error(start)) * (1 - problem.bounds().ssim().orElseThrow());
    return plan(
        start,
        Map.of(Metric.MSE, BigDecimal.valueOf(SSIM_OVERSHOOT * Math.max(0, lossLeft) / meanWeight)),
        drawByWeight(pool.vectors(), weights),
        check.meter().orElseThrow().ssimSensitivities(),
        work);
  }

  /** {@code weights} has one for each sample of the data, and is overwritten. */
  private Plan plan(
      Aig reference,
      Map<Metric, BigDecimal> bounds,
      Vectors searched,
      double[] weights,
      PlannedWork work) {
    Samples all = check.meter().orElseThrow().samples();
    Arrays.setAll(weights, i -> all.heldOut().get(i) ? weights[i] : 0);
    Optional<HoldOut> split =
        Arrays.stream(weights).anyMatch(weight -> weight > 0)
            ? Optional.of(new HoldOut(searched, drawByWeight(all.vectors(), weights)))
            : Optional.empty();
    Requirements requirements =
        problem.requirements(bounds, Optional.of(check.varied().orElse(searched)), split);
    return new Plan(reference, requirements, work, random.nextLong());
  }

  /**
   * Keeps each vector with a chance in proportion to its weight, and at most about a sample's
   * worth.
   */
  private Vectors drawByWeight(Vectors vectors, double[] weights) {
    double greatest = Arrays.stream(weights).max().orElseThrow();
    double scale = Math.min(1 / greatest, SAMPLES / Arrays.stream(weights).sum());
    var kept = new BitSet();
    for (int i = 0; i < weights.length; i++) {
      kept.set(i, random.nextDouble() < scale * weights[i]);
    }
    return vectors.select(kept::get);
  }
}
