package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.accelerator.strategy.Design;
import dev.gatesmith.approx.certification.Certifier;
import dev.gatesmith.approx.certification.Certifier.Certificate;
import dev.gatesmith.approx.certification.Validator;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.PlannedWork;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Certifies the bounds that speak of all inputs: the worst case, and without data the means too. If
 * there are none, every circuit passes.
 */
final class Certification {
  /** How many circuits that pass on the data are worth handing over. */
  static final int MOST_SCREENED = 24;

  private static final int MOST_FINALISTS = 3;
  private static final int MOST_VALIDATIONS = 8;

  /** After a try, the next design has at most this share of its error, and less each time. */
  private static final double RETREAT = 0.93;

  /** A late or cancelled run still gets a moment to validate a design. */
  private static final double LEAST_SECONDS = 0.1;

  private static final double LEAST_SHARE = 0.1;
  private static final double MOST_SHARE = 0.7;

  /** A finalist, with a figure for each bound on all inputs unless it is exact. */
  record Certified(Finalist finalist, Map<Metric, Figure> figures) {}

  private final AcceleratorProblem problem;
  private final ToDoubleFunction<Aig> costOf;
  private final @Nullable Plan plan;
  private final Workers workers;
  private final SplittableRandom seeds;

  Certification(
      AcceleratorProblem problem,
      PlannedWork work,
      Workers workers,
      SplittableRandom seeds,
      ToDoubleFunction<Aig> costOf) {
    this.costOf = costOf;
    this.problem = problem;
    this.workers = workers;
    this.seeds = seeds;
    Map<Metric, BigDecimal> bounds = problem.boundsOnAllInputs();
    plan =
        bounds.isEmpty()
            ? null
            : new Plan(
                problem.source(),
                problem.requirements(bounds, Optional.empty(), Optional.empty()),
                work,
                seeds.nextLong());
  }

  boolean isNeeded() {
    return plan != null;
  }

  Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  /** The user's bound on the worst case, or the one that a sampled mean needs as its range. */
  Optional<BigInteger> worstCaseToProve() {
    return plan == null || !plan.requiresProof()
        ? Optional.empty()
        : plan.worstCaseBounds.stream().map(WorstCaseBound::distance).min(BigInteger::compareTo);
  }

  /** The share of the time left that certifying should be given. */
  double shareOf(Budget budget) {
    if (plan == null) {
      return 0;
    }
    double needed = 2 * plan.certificationWork() / (Work.SECOND * budget.secondsLeft());
    return Math.min(MOST_SHARE, Math.max(LEAST_SHARE, needed));
  }

  /**
   * The first few designs that are expected to be certified, each with less error than the last.
   */
  List<Finalist> promising(
      List<Design> cheapestFirst, ComponentSelection selection, Budget budget) {
    var found = new ArrayList<Finalist>();
    double limit = Double.POSITIVE_INFINITY;
    int tries = 0;
    for (Design design : cheapestFirst) {
      boolean isLate = !budget.remains() && (!found.isEmpty() || tries >= MOST_FINALISTS);
      if (found.size() == MOST_FINALISTS || tries == MOST_VALIDATIONS || isLate) {
        break;
      }
      double error = selection.space.error(design);
      if (error <= limit) {
        Aig graph = selection.catalogue.build(design.binding());
        Optional<BigInteger> constructed = selection.worstCaseOf(design);
        validate(graph, error, constructed, budget)
            .ifPresent(
                valid -> found.add(new Finalist(valid, design.binding(), constructed, false)));
        limit = error * StrictMath.pow(RETREAT, ++tries);
      }
    }
    return found;
  }

  /**
   * The first of these that holds its bounds. All tries together keep the confidence. An exact one
   * needs no try.
   */
  Optional<Certified> certify(List<Finalist> cheapestFirst, Budget budget) {
    List<Finalist> inexact = cheapestFirst.stream().takeWhile(each -> !each.isExact()).toList();
    Optional<Certified> found =
        plan == null
            ? inexact.stream().findFirst().map(first -> new Certified(first, Map.of()))
            : new Certifier(problem.source(), plan, workers, seeds, budget)
                .certify(inexact.stream().map(Finalist::candidate).toList())
                .map(certificate -> certified(certificate, inexact));
    return found.or(
        () ->
            cheapestFirst.stream()
                .filter(Finalist::isExact)
                .findFirst()
                .map(exact -> new Certified(exact, Map.of())));
  }

  /** Names the true ground of a worst case that SAT could not settle. */
  private static Certified certified(Certificate certificate, List<Finalist> tried) {
    Finalist finalist =
        tried.stream()
            .filter(each -> each.candidate().equals(certificate.candidate()))
            .findFirst()
            .orElseThrow();
    Figure worst = certificate.figures().get(Metric.WCE);
    Optional<BigInteger> limit = finalist.constructed();
    if (worst == null || worst.basis() != Figure.Basis.UNSETTLED || limit.isEmpty()) {
      return new Certified(finalist, certificate.figures());
    }
    var figures = new EnumMap<>(certificate.figures());
    BigDecimal high = worst.high().min(new BigDecimal(limit.get()));
    figures.put(
        Metric.WCE,
        new Figure(worst.value(), worst.low(), high, Figure.Basis.CONSTRUCTION, worst.witness()));
    return new Certified(finalist, figures);
  }

  private Optional<Candidate> validate(
      Aig graph, double error, Optional<BigInteger> constructed, Budget budget) {
    if (plan == null || constructed.filter(this::meetsWorstCaseBounds).isPresent()) {
      return Optional.of(
          Finalist.candidateOf(graph, costOf.applyAsDouble(graph), error, plan != null));
    }
    Budget time = budget.remains() ? budget.share(0.5) : Budget.ofSeconds(LEAST_SECONDS);
    Validator.Verdict verdict =
        new Validator(problem.source(), plan, time).validate(graph, plan.requiresProof());
    return verdict
        .normalizedErrors()
        .map(
            errors ->
                Finalist.candidateOf(
                    graph,
                    costOf.applyAsDouble(graph),
                    Collections.max(errors),
                    verdict.isProved()));
  }

  /** Interval arithmetic says nothing of a relative error. */
  private boolean meetsWorstCaseBounds(BigInteger distance) {
    return plan != null
        && !plan.worstCaseBounds.isEmpty()
        && !problem.bounds().errors().containsKey(Metric.MRED)
        && plan.worstCaseBounds.stream()
            .allMatch(bound -> distance.compareTo(bound.distance()) <= 0);
  }
}
