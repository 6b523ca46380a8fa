package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Statistics;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Vectors;
import dev.gatesmith.verify.error.Witness;
import dev.gatesmith.verify.error.Word;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How many patterns each stage of a run uses, fixed before any is drawn. Work is in nanoseconds of
 * one core, counted and not timed.
 */
public final class Plan {
  /**
   * The words of corner patterns and SAT counterexamples, in a sample that does not hold every
   * input.
   */
  static final int WITNESS_WORDS = 32;

  /** Rare errors need many patterns to be seen; distances are seen on most. */
  private static final int RATE_BLOCK = 128;

  private static final int DISTANCE_BLOCK = 32;

  /** How many wrong patterns each stage should see of a circuit that is at its bound. */
  private static final double SEARCH_ERRORS = 1300;

  private static final double VALIDATION_ERRORS = 10_000;
  private static final double CERTIFICATION_ERRORS = 160_000;

  /** For sample sizes, a mean distance is taken to vary like an error rate of this much. */
  private static final double DISTANCE_RATE = 0.04;

  private static final long MOST_SEARCH_PATTERNS = 1 << 20;
  private static final long WHOLE_SEARCH_PATTERNS = 1 << 16;
  private static final long FEWEST_PATTERNS = 1 << 12;

  /** A chain's simulation values then take 128 MB. */
  private static final long MOST_VALUES = 1 << 24;

  private static final double VALIDATION_SHARE = 0.004;
  private static final double CERTIFICATION_SHARE = 0.04;
  private static final double PROOF_SHARE = 0.01;

  public final Requirements requirements;
  public final List<ErrorConstraint> constraints = new ArrayList<>();

  /** For each word, what its error may not pass; empty if there is no such limit. */
  public final List<WorstCaseBound> worstCaseBounds = new ArrayList<>();

  /** The patterns that a chain takes its sample from, if it does not draw its own. */
  public final Optional<Vectors> searchPool;

  public final int blockWords;
  public final int searchWords;
  public final int witnessWords;
  public final Patterns validation;

  /** Vectors or every input, where those are few enough to give exact means. */
  public final Optional<Patterns> population;

  public final long certificationPatterns;
  public final long conflicts;

  /** Whether every input can be simulated now and then, to prove what SAT cannot. */
  public final boolean canEnumerate;

  private final double patternsPerWork;
  private final long mostValidationPatterns;
  private final long mostCertificationPatterns;

  public Plan(Aig exact, Requirements requirements, double work, long seed) {
    this.requirements = requirements;
    addConstraints();
    int inputs = exact.inputCount();
    var circuit = new ErrorCircuit(exact, exact, requirements.layout());
    patternsPerWork = (double) Long.SIZE / circuit.workPerWord(metrics());
    mostValidationPatterns = affordable(VALIDATION_SHARE * work);
    mostCertificationPatterns = 4 * affordable(CERTIFICATION_SHARE / 4 * work);
    long all = 1L << Math.min(inputs, Long.SIZE - 2);
    canEnumerate = all <= mostCertificationPatterns / 2;
    boolean isSmall = all <= Math.max(WHOLE_SEARCH_PATTERNS, mostCertificationPatterns);
    Optional<Patterns> everyInput =
        isSmall ? Optional.of(new Patterns.All(inputs)) : Optional.empty();
    population = requirements.vectors().<Patterns>map(vectors -> vectors).or(() -> everyInput);
    certificationPatterns = wanted(CERTIFICATION_ERRORS, mostCertificationPatterns);
    var drawn = new Patterns.Uniform(wanted(VALIDATION_ERRORS, mostValidationPatterns), seed);
    long wholeUpTo =
        requirements.vectors().isPresent()
            ? Long.MAX_VALUE
            : Math.max(WHOLE_SEARCH_PATTERNS, 2 * drawn.count());
    validation = population.filter(each -> each.count() <= wholeUpTo).orElse(drawn);
    conflicts = Math.max(1000, (long) (PROOF_SHARE * work / Work.PER_CONFLICT));
    addWorstCaseBounds();

    long room = Math.max(FEWEST_PATTERNS, Long.SIZE * MOST_VALUES / exact.nodeCount());
    long size =
        wanted(SEARCH_ERRORS, Math.min(Math.min(room, MOST_SEARCH_PATTERNS), validation.count()));
    long wholeSize = Math.min(room, Math.max(WHOLE_SEARCH_PATTERNS, 2 * size));
    searchPool =
        population
            .filter(each -> requirements.vectors().isPresent() || each.count() <= wholeSize)
            .map(each -> Vectors.shuffle(each, inputs, new SplittableRandom(seed)));
    boolean isWhole = searchPool.isPresent() && searchPool.get().count() <= wholeSize;
    witnessWords =
        worstCaseBounds.isEmpty() || (isWhole && requirements.vectors().isEmpty())
            ? 0
            : WITNESS_WORDS;
    int words = (int) (isWhole ? searchPool.get().words() : size / Long.SIZE) + witnessWords;
    int usualBlock = isRateOnly() ? RATE_BLOCK : DISTANCE_BLOCK;
    blockWords = words <= 2 * WITNESS_WORDS ? words : Math.min(words, usualBlock);
    searchWords = (words + blockWords - 1) / blockWords * blockWords;
  }

  public boolean isRateOnly() {
    return worstCaseBounds.isEmpty()
        && constraints.size() == 1
        && constraints.get(0).metric() == Metric.ER;
  }

  /**
   * Whether the worst-case bounds are the user's, rather than only a range for the statistical
   * test.
   */
  public boolean requiresProof() {
    return requirements.bounds().containsKey(Metric.WCE);
  }

  public boolean isValidationExact() {
    return population.isPresent() && population.get().equals(validation);
  }

  public Set<Metric> metrics() {
    var metrics = EnumSet.noneOf(Metric.class);
    constraints.forEach(constraint -> metrics.add(constraint.metric()));
    return metrics;
  }

  /** The risk of a certification's first try. Each later try gets half of the one before. */
  public double firstRisk() {
    return (1 - requirements.confidence()) / 2;
  }

  /** What a word's distance, or for a relative metric its relative one, is known never to pass. */
  public BigInteger limit(Metric metric, int word, boolean isWorstCaseProved) {
    return (isWorstCaseProved
            ? worstCaseBound(word)
            : WorstCaseBound.none(requirements.layout().words().get(word)))
        .limitFor(metric);
  }

  public WorstCaseBound worstCaseBound(int word) {
    return worstCaseBounds.isEmpty()
        ? WorstCaseBound.none(requirements.layout().words().get(word))
        : worstCaseBounds.get(word);
  }

  /** An input of a tally that breaks a worst-case bound. */
  public Optional<BitSet> worstCaseViolation(Tally tally) {
    for (int word = 0; word < worstCaseBounds.size(); word++) {
      for (Metric metric : List.of(Metric.WCE, Metric.WCRE)) {
        Witness worst = tally.worst(metric, word);
        if (worstCaseBounds.get(word).isBrokenBy(worst)) {
          return Optional.of(worst.inputs());
        }
      }
    }
    return Optional.empty();
  }

  /** The value of a constraint when just one of that many patterns has a plain error. */
  public BigDecimal resolution(ErrorConstraint constraint, double patterns) {
    BigDecimal one = BigDecimal.ONE;
    BigDecimal unit =
        constraint.metric() == Metric.NMED
            ? Estimate.range(Metric.NMED, constraint.word(), requirements.layout(), BigInteger.ONE)
            : one;
    return unit.divide(BigDecimal.valueOf(patterns), MathContext.DECIMAL64);
  }

  /** A bound that even a sample without a single error would not certify. */
  public Optional<UnreachableBound> unreachable() {
    double patterns =
        Math.min(
            mostCertificationPatterns / (-2 * StrictMath.log(firstRisk())),
            mostValidationPatterns / 3.0);
    for (ErrorConstraint constraint : constraints) {
      BigDecimal least = resolution(constraint, patterns);
      if (population.isEmpty() && constraint.isBound() && constraint.bound().compareTo(least) < 0) {
        return Optional.of(
            new UnreachableBound(constraint.metric(), least, mostCertificationPatterns));
      }
    }
    return Optional.empty();
  }

  /** With only a worst case to keep to, the mean distance tells small errors from large ones. */
  private void addConstraints() {
    boolean needsGuide = requirements.bounds().keySet().equals(Set.of(Metric.WCE));
    requirements
        .bounds()
        .forEach(
            (metric, bound) -> {
              for (int word = 0; word < requirements.wordsOf(metric); word++) {
                if (needsGuide) {
                  BigDecimal typical = bound.divide(BigDecimal.valueOf(3), MathContext.DECIMAL64);
                  constraints.add(new ErrorConstraint(Metric.MED, word, typical, false));
                } else if (metric != Metric.WCE) {
                  constraints.add(new ErrorConstraint(metric, word, bound, true));
                }
              }
            });
  }

  /**
   * A sample cannot see a huge and rare error, and a search would learn to make those. So a sampled
   * mean distance gets a worst-case bound too: the range for which a distribution-free bound is
   * still tight.
   */
  private void addWorstCaseBounds() {
    List<Word> words = requirements.layout().words();
    IntStream.range(0, words.size()).forEach(word -> worstCaseBounds.add(worstCaseBoundOf(word)));
    if (!requiresProof()
        && worstCaseBounds.equals(words.stream().map(WorstCaseBound::none).toList())) {
      worstCaseBounds.clear();
    }
  }

  private WorstCaseBound worstCaseBoundOf(int word) {
    double rangeShare = Statistics.bernsteinRangeShare(certificationPatterns, firstRisk());
    var factor = BigDecimal.valueOf(Estimate.RANGE_SHARE / 2 / rangeShare);
    WorstCaseBound none = WorstCaseBound.none(requirements.layout().words().get(word));
    BigDecimal given = requirements.bounds().get(Metric.WCE);
    BigInteger distance =
        given == null ? none.distance() : none.distance().min(given.toBigInteger());
    int relativeBits = none.relativeBits();
    for (ErrorConstraint constraint : constraints) {
      if (population.isEmpty() && constraint.isBound() && constraint.word() == word) {
        BigDecimal range = constraint.bound().multiply(factor);
        distance = distance.min(distanceOf(constraint.metric(), range, none.distance()));
        if (constraint.metric() == Metric.MRED) {
          // Never below 2, since dropping any bit loses all of some small value.
          relativeBits = Math.min(relativeBits, Math.max(1, range.toBigInteger().bitLength() - 1));
        }
      }
    }
    return new WorstCaseBound(distance, relativeBits);
  }

  private static BigInteger distanceOf(Metric metric, BigDecimal range, BigInteger greatest) {
    return switch (metric) {
      case MED -> range.toBigInteger();
      case NMED -> range.multiply(new BigDecimal(greatest)).toBigInteger();
      case MSE -> range.toBigInteger().sqrt();
      default -> greatest;
    };
  }

  private long affordable(double work) {
    return Math.max(
        2 * FEWEST_PATTERNS, Long.highestOneBit((long) Math.min(1e15, work * patternsPerWork)));
  }

  /** A power of two on which the rarest kind of error that is bounded happens about that often. */
  private long wanted(double errors, long most) {
    double patterns = FEWEST_PATTERNS / 2.0;
    for (ErrorConstraint constraint : constraints) {
      double smallest = constraint.normalize(resolution(constraint, 1));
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
