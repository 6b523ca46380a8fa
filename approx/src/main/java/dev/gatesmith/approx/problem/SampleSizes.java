package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Statistics;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/** How many patterns each stage of a run needs, and how many its work pays for. */
public final class SampleSizes {
  /** How many wrong patterns each stage should see of a circuit that is at its bound. */
  private static final double SEARCH_ERRORS = 1300;

  private static final double VALIDATION_ERRORS = 10_000;
  private static final double CERTIFICATION_ERRORS = 160_000;

  /** For sample sizes, a mean distance is taken to vary like an error rate of this much. */
  private static final double DISTANCE_RATE = 0.04;

  private static final long MOST_SEARCH_PATTERNS = 1 << 20;
  static final long WHOLE_SEARCH_PATTERNS = 1 << 16;
  private static final long FEWEST_PATTERNS = 1 << 12;

  /** A chain's simulation values then take 128 MB. */
  private static final long MOST_VALUES = 1 << 24;

  private static final double VALIDATION_SHARE = 0.004;

  /** The number of inputs of the circuit, or 2^62 if there are more. */
  final long everyInput;

  final long validation;
  final long certification;

  private final Requirements requirements;
  private final PlannedWork work;
  private final long workPerWord;
  private final long workPerEnumeratedWord;
  private final long mostValidation;
  private final long mostCertification;

  /** The most patterns that a chain can hold in memory. */
  private final long room;

  public SampleSizes(Aig exact, Requirements requirements, PlannedWork work) {
    this.requirements = requirements;
    this.work = work;
    var circuit = new ErrorCircuit(exact, exact, requirements.layout());
    workPerWord = circuit.workPerWord(requirements.meanMetrics());
    workPerEnumeratedWord = circuit.workPerEnumeratedWord(requirements.meanMetrics());
    everyInput = 1L << Math.min(exact.inputCount(), Long.SIZE - 2);
    room = Math.max(FEWEST_PATTERNS, Long.SIZE * MOST_VALUES / exact.nodeCount());
    mostValidation = affordable(VALIDATION_SHARE * work.search());
    mostCertification = 4 * affordable(work.certification() / 4);
    validation = wanted(VALIDATION_ERRORS, mostValidation);
    // No worst-case bound lowers a relative error's range below 2, so the sample must cover that.
    certification =
        Math.max(
            wanted(CERTIFICATION_ERRORS, mostCertification),
            Math.min(mostCertification, (long) patternsForRange(leastRelativeRange())));
  }

  /** A bound that even a sample without a single error would not certify. */
  public Optional<UnreachableBound> unreachable() {
    if (isEnumerable() || requirements.vectors().isPresent()) {
      return Optional.empty();
    }
    double patterns =
        Math.min(
            mostCertification / (-2 * StrictMath.log(requirements.firstRisk())),
            mostValidation / 3.0);
    for (ErrorConstraint constraint : requirements.constraints()) {
      BigDecimal least = requirements.resolution(constraint, patterns);
      if (constraint.isBound() && constraint.bound().compareTo(least) < 0) {
        return Optional.of(new UnreachableBound(constraint.metric(), least, mostCertification));
      }
    }
    return Optional.empty();
  }

  /** Whether an ordinary try of certification can simulate every input. */
  boolean isEnumerable() {
    return requirements.allows(CertificationMethod.ENUMERATION)
        && (everyInput <= WHOLE_SEARCH_PATTERNS || enumerationWork() <= work.certification());
  }

  /** Whether validation can do so now and then. */
  boolean isOftenEnumerable() {
    return isEnumerable() && enumerationWork() <= work.certification() / 2;
  }

  /** Whether a long check can. */
  boolean isEnumerableOnce() {
    return requirements.allows(CertificationMethod.ENUMERATION)
        && enumerationWork() <= work.longCheck();
  }

  /** The patterns of a chain's sample, given those of its validation. */
  long search(long validated) {
    return wanted(SEARCH_ERRORS, Math.min(Math.min(room, MOST_SEARCH_PATTERNS), validated));
  }

  /** Up to this many, a chain takes all the patterns that there are in place of a sample. */
  long wholeSearch(long validated) {
    return Math.min(room, Math.max(WHOLE_SEARCH_PATTERNS, 2 * search(validated)));
  }

  /** The patterns at which the words' whole ranges are negligible beside every bound. */
  double fullRangeWanted() {
    double range = 0;
    for (ErrorConstraint constraint : requirements.constraints()) {
      BigInteger greatest = requirements.layout().words().get(constraint.word()).greatestDistance();
      range =
          Math.max(
              range,
              constraint.normalize(
                  Estimate.range(
                      constraint.metric(), constraint.word(), requirements.layout(), greatest)));
    }
    return patternsForRange(range);
  }

  /** As many of those as a long check pays for. */
  long fullRange() {
    double affordable = Long.SIZE * work.longCheck() / workPerWord;
    return Math.max(certification, (long) Math.min(fullRangeWanted(), affordable));
  }

  double samplingWork(double patterns) {
    return patterns / Long.SIZE * workPerWord;
  }

  double enumerationWork() {
    return (double) everyInput / Long.SIZE * workPerEnumeratedWord;
  }

  private double leastRelativeRange() {
    BigDecimal bound = requirements.bounds().get(Metric.MRED);
    return bound == null ? 0 : 2 / bound.doubleValue();
  }

  /** With that many, a range of this multiple of a bound takes {@link Plan#RANGE_SHARE} of it. */
  private double patternsForRange(double range) {
    // Without any spread, the betting bound's margin is inversely proportional to the patterns.
    double marginTimesPatterns =
        FEWEST_PATTERNS * Statistics.bettingMargin(FEWEST_PATTERNS, 0, requirements.firstRisk());
    return range * marginTimesPatterns / Plan.RANGE_SHARE;
  }

  private long affordable(double share) {
    return Math.max(
        2 * FEWEST_PATTERNS,
        Long.highestOneBit((long) Math.min(1e15, Long.SIZE * share / workPerWord)));
  }

  /** A power of two on which the rarest kind of error that is bounded happens about that often. */
  private long wanted(double errors, long most) {
    double patterns = FEWEST_PATTERNS / 2.0;
    for (ErrorConstraint constraint : requirements.constraints()) {
      double smallest = constraint.normalize(requirements.resolution(constraint, 1));
      double inverseRate =
          switch (constraint.metric()) {
            case ER -> smallest;
            case MHD -> 2 * smallest;
            case MRED -> Math.max(1 / DISTANCE_RATE, smallest / 16);
            default -> Math.max(1 / DISTANCE_RATE, smallest);
          };
      patterns = Math.max(patterns, constraint.isBound() ? errors * inverseRate : 0);
    }
    return Math.max(Long.SIZE, Long.highestOneBit((long) Math.min((double) most, 1.5 * patterns)));
  }
}
