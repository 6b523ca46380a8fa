package dev.gatesmith.approx.certification;

import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.CertificationMethod;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Picks the cheapest candidate whose bounds hold. Each try draws patterns that neither the search
 * nor an earlier try has seen, and takes half of the risk that is left. By the union bound, the
 * chance that any try passes a circuit that breaks a bound is at most 1 less the confidence.
 */
public final class Certifier {
  private static final int MAX_TRIES = 6;
  private static final int MAX_LONG_CHECKS = 3;

  /** After a failure, the next candidate has at least this much less error, and more each time. */
  private static final double FIRST_RETREAT = 0.01;

  /** However far a candidate was from its bound, the next may have this share of its error. */
  private static final double LEAST_ERROR_KEPT = 0.4;

  /** The shares of the time left that an ordinary try and a long check may take. */
  private static final double TRY_SHARE = 0.7;

  private static final double LONG_CHECK_SHARE = 0.92;

  /** A late or cancelled run still gets a moment, since an uncertified result cannot be written. */
  private static final double LEAST_SECONDS = 0.1;

  private static final double SECONDS_AFTER_CANCELLING = 1;
  private static final int MAX_LATE_TRIES = 3;

  /** A candidate, with one figure for each bound. */
  public record Certificate(Candidate candidate, Map<Metric, Figure> figures) {}

  private final Aig exact;
  private final Plan plan;
  private final Workers workers;
  private final SplittableRandom seeds;
  private final Budget budget;
  private int failedTries;
  private int longChecks;
  private int lateTries;
  private boolean ranOutOfTime;

  public Certifier(Aig exact, Plan plan, Workers workers, SplittableRandom seeds, Budget budget) {
    this.exact = exact;
    this.plan = plan;
    this.workers = workers;
    this.seeds = seeds;
    this.budget = budget;
  }

  public int failedTries() {
    return failedTries;
  }

  /** Whether a candidate was given up for lack of time. */
  public boolean ranOutOfTime() {
    return ranOutOfTime;
  }

  /**
   * A failed long check rules out no candidate with a proved worst case: those are the fallback.
   */
  public Optional<Certificate> certify(List<Candidate> cheapestFirst) {
    double errorLimit = Double.POSITIVE_INFINITY;
    double longErrorLimit = Double.POSITIVE_INFINITY;
    for (Candidate candidate : cheapestFirst) {
      boolean isLong = plan.needsLongCheck(candidate.isWorstCaseProved());
      double error = candidate.maxNormalizedError();
      if (error > errorLimit || (isLong && error > longErrorLimit)) {
        continue;
      }
      Optional<Budget> time = nextBudget(isLong);
      if (time.isEmpty()) {
        continue;
      }
      var circuit = new ErrorCircuit(exact, candidate.graph(), plan.requirements.layout());
      double risk = Math.scalb(plan.requirements.firstRisk(), -failedTries);
      var trial =
          new CertificationTrial(
              circuit,
              candidate.isWorstCaseProved(),
              plan,
              risk,
              seeds.split(),
              workers,
              time.get());
      Optional<Map<Metric, Figure>> figures = trial.run();
      if (figures.isPresent()) {
        return Optional.of(new Certificate(candidate, figures.get()));
      }
      ranOutOfTime |= !time.get().remains();
      double retreat = Math.scalb(FIRST_RETREAT, 3 * failedTries++ / 2);
      double kept = (1 - retreat) * Math.max(LEAST_ERROR_KEPT, 1 / trial.excess());
      // A full-range sample's margin is in every candidate's error, and no retreat lowers it.
      double floor = isLong ? leastErrorOfLongChecks(cheapestFirst) : 0;
      double next = floor + kept * (error - floor);
      longErrorLimit = isLong ? next : longErrorLimit;
      errorLimit = isLong ? errorLimit : next;
    }
    return Optional.empty();
  }

  /**
   * The limits that certification gives a sampled mean. The binomial test needs a sample size that
   * does not depend on the errors found. A deadline may cut a sample short, and any other metric
   * takes longer on wrong patterns, so then the error rate takes the betting bound too.
   */
  static Figure limits(Estimate estimate, double risk, BigDecimal bound, Plan plan, Budget budget) {
    if (plan.requirements.allows(CertificationMethod.T_TEST) && estimate.suitsTTest(risk, bound)) {
      return estimate.studentLimits(risk);
    }
    boolean isSizeIndependent =
        !budget.hasDeadline() || plan.requirements.bounds().keySet().equals(Set.of(Metric.ER));
    return isSizeIndependent ? estimate.limits(risk) : estimate.bettingLimits(risk);
  }

  private double leastErrorOfLongChecks(List<Candidate> candidates) {
    return candidates.stream()
        .filter(each -> plan.needsLongCheck(each.isWorstCaseProved()))
        .mapToDouble(Candidate::maxNormalizedError)
        .min()
        .orElse(0);
  }

  /** Counts a try, and gives its time. Empty if it may not be made. */
  private Optional<Budget> nextBudget(boolean isLong) {
    if (failedTries == MAX_TRIES || (isLong && longChecks++ >= MAX_LONG_CHECKS)) {
      return Optional.empty();
    }
    if (!budget.remains() && (isLong || lateTries++ >= MAX_LATE_TRIES)) {
      ranOutOfTime = true;
      return Optional.empty();
    }
    if (isLong) {
      return Optional.of(budget.share(LONG_CHECK_SHARE));
    }
    return Optional.of(
        Budget.ofSeconds(
            budget.isCancelled()
                ? SECONDS_AFTER_CANCELLING
                : Math.max(LEAST_SECONDS, TRY_SHARE * budget.secondsLeft())));
  }
}
