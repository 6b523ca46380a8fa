package dev.gatesmith.approx;

import dev.gatesmith.approx.certification.Certifier;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.search.ParallelChains;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Why a run gained little over exact optimization, or left most of its bounds unused.
 *
 * @param gain the share of the optimized exact circuit's cost that approximation saved
 * @param boundUsed the greatest share of a bound that the result uses
 * @param secondsForLongCheck the time limit on one core from which an enumeration or a full-range
 *     sample would replace the proofs; infinite if neither can
 */
public record Shortfall(Cause cause, double gain, double boundUsed, double secondsForLongCheck) {
  private static final double SMALL_GAIN = 0.05;
  private static final double SMALL_GAIN_WITHOUT_PROOFS = 0.25;
  private static final double MOSTLY_UNUSED = 0.5;

  /** An upper limit from this share of its bound on leaves the search no room. */
  private static final double NEARLY_USED = 0.8;

  /** With fewer annealing steps for each gate, a search is far from converged. */
  private static final int FEW_STEPS_PER_GATE = 30;

  /** What held the run back most. */
  public enum Cause {
    /** Certification of a cheaper circuit did not finish in time. */
    OUT_OF_TIME,
    /** SAT left most worst-case proofs undecided, and those rounds were rejected. */
    UNDECIDED_PROOFS,
    /** Cheaper circuits failed their certification. */
    FAILED_CERTIFICATION,
    /** The statistical margin takes most of the bound. */
    WIDE_MARGIN,
    /** Changes were rejected for large errors whose frequency a sample cannot tell. */
    RARE_LARGE_ERRORS,
    /** The search had few steps for the size of the circuit. */
    SHORT_SEARCH,
    /** Every further saving that was found takes the error past its bound. */
    TIGHT_BOUND
  }

  /** Empty for a run that has nothing to explain. The figures are empty for an exact result. */
  static Optional<Shortfall> of(
      Plan plan,
      ParallelChains.Found found,
      Certifier certifier,
      Map<Metric, Figure> figures,
      double gain,
      int gates) {
    double used = greatestShare(plan, figures, Figure::value);
    boolean isUnused = used < MOSTLY_UNUSED;
    boolean isUndecided = plan.requiresProof() && found.isUndecided();
    if (gain >= 1
        || (gain >= (isUndecided ? SMALL_GAIN_WITHOUT_PROOFS : SMALL_GAIN) && !isUnused)) {
      return Optional.empty();
    }
    boolean hasWce = plan.requirements.bounds().containsKey(Metric.WCE);
    Cause cause;
    if (certifier.ranOutOfTime()) {
      cause = Cause.OUT_OF_TIME;
    } else if (isUndecided) {
      cause = Cause.UNDECIDED_PROOFS;
    } else if (isUnused && certifier.failedTries() > 0) {
      cause = Cause.FAILED_CERTIFICATION;
    } else if (found.steps() < gates) {
      cause = Cause.SHORT_SEARCH;
    } else if (isUnused
        && !hasWce
        && (plan.hasWideRange || greatestShare(plan, figures, Figure::high) >= NEARLY_USED)) {
      cause = Cause.WIDE_MARGIN;
    } else if (isUnused && !hasWce && !plan.worstCaseBounds.isEmpty()) {
      cause = Cause.RARE_LARGE_ERRORS;
    } else {
      cause =
          found.steps() < (long) FEW_STEPS_PER_GATE * gates
              ? Cause.SHORT_SEARCH
              : Cause.TIGHT_BOUND;
    }
    double seconds = plan.requiresProof() ? plan.secondsForLongCheck() : Double.POSITIVE_INFINITY;
    return Optional.of(new Shortfall(cause, gain, used, seconds));
  }

  private static double greatestShare(
      Plan plan, Map<Metric, Figure> figures, Function<Figure, BigDecimal> part) {
    double greatest = 0;
    for (Map.Entry<Metric, BigDecimal> bound : plan.requirements.bounds().entrySet()) {
      Figure figure = figures.get(bound.getKey());
      if (bound.getValue().signum() == 0) {
        greatest = 1;
      } else if (figure != null) {
        greatest =
            Math.max(
                greatest,
                part.apply(figure).divide(bound.getValue(), MathContext.DECIMAL64).doubleValue());
      }
    }
    return greatest;
  }
}
