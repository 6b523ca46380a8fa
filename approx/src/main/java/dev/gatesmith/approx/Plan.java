package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.verify.error.Ceiling;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Statistics;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Vectors;
import dev.gatesmith.verify.error.Witness;
import dev.gatesmith.verify.error.Word;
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
final class Plan {
  /**
   * The words for extreme inputs and those that SAT finds, where the sample does not hold every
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

  /** A lane's simulation values then take 128 MB. */
  private static final long MOST_VALUES = 1 << 24;

  private static final double VALIDATION_SHARE = 0.004;
  private static final double CERTIFICATION_SHARE = 0.04;
  private static final double PROOF_SHARE = 0.01;
  static final long WORK_PER_CONFLICT = 8000;

  final Requirements requirements;
  final List<Term> terms = new ArrayList<>();

  /** For each word, what its error may not pass; empty if there is no such limit. */
  final List<Ceiling> ceilings = new ArrayList<>();

  /** The patterns that a lane takes its sample from, if it does not draw its own. */
  final Optional<Vectors> searchPool;

  final int blockWords;
  final int searchWords;
  final int witnessWords;
  final Patterns validation;

  /** Vectors or every input, where those are few enough to give exact means. */
  final Optional<Patterns> population;

  final long certificationPatterns;
  final long conflicts;

  /** Whether every input can be simulated now and then, to prove what SAT cannot. */
  final boolean canEnumerate;

  private final double patternsPerWork;
  private final long mostValidationPatterns;
  private final long mostCertificationPatterns;

  Plan(Aig exact, Requirements requirements, double work, long seed) {
    this.requirements = requirements;
    addTerms();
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
    conflicts = Math.max(1000, (long) (PROOF_SHARE * work / WORK_PER_CONFLICT));
    addCeilings();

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
        ceilings.isEmpty() || (isWhole && requirements.vectors().isEmpty()) ? 0 : WITNESS_WORDS;
    int words = (int) (isWhole ? searchPool.get().words() : size / Long.SIZE) + witnessWords;
    int usualBlock = isRateOnly() ? RATE_BLOCK : DISTANCE_BLOCK;
    blockWords = words <= 2 * WITNESS_WORDS ? words : Math.min(words, usualBlock);
    searchWords = (words + blockWords - 1) / blockWords * blockWords;
  }

  boolean isRateOnly() {
    return ceilings.isEmpty() && terms.size() == 1 && terms.get(0).metric() == Metric.ER;
  }

  /** Whether the ceilings are a user's bound, rather than a help to the statistics. */
  boolean requiresProof() {
    return requirements.bounds().containsKey(Metric.WCE);
  }

  boolean isValidationExact() {
    return population.isPresent() && population.get().equals(validation);
  }

  Set<Metric> metrics() {
    var metrics = EnumSet.noneOf(Metric.class);
    terms.forEach(term -> metrics.add(term.metric()));
    return metrics;
  }

  /** The risk of a certification's first try. Each later try gets half of the one before. */
  double firstRisk() {
    return (1 - requirements.confidence()) / 2;
  }

  /** What a word's distance, or for a relative metric its relative one, is known never to pass. */
  BigInteger limit(Metric metric, int word, boolean isWithinCeilings) {
    return (isWithinCeilings
            ? ceiling(word)
            : Ceiling.none(requirements.layout().words().get(word)))
        .limitFor(metric);
  }

  Ceiling ceiling(int word) {
    return ceilings.isEmpty()
        ? Ceiling.none(requirements.layout().words().get(word))
        : ceilings.get(word);
  }

  /** An input of a tally that breaks a ceiling. */
  Optional<BitSet> brokenCeiling(Tally tally) {
    for (int word = 0; word < ceilings.size(); word++) {
      for (Metric metric : List.of(Metric.WCE, Metric.WCRE)) {
        Witness worst = tally.worst(metric, word);
        if (ceilings.get(word).isBrokenBy(worst)) {
          return Optional.of(worst.inputs());
        }
      }
    }
    return Optional.empty();
  }

  /** The value of a term when just one of that many patterns has a plain error. */
  BigDecimal resolution(Term term, double patterns) {
    BigDecimal one = BigDecimal.ONE;
    BigDecimal unit =
        term.metric() == Metric.NMED
            ? Estimate.range(Metric.NMED, term.word(), requirements.layout(), BigInteger.ONE)
            : one;
    return unit.divide(BigDecimal.valueOf(patterns), MathContext.DECIMAL64);
  }

  /** A bound that even a sample without a single error would not certify. */
  Optional<Approximator.Unreachable> unreachable() {
    double patterns =
        Math.min(
            mostCertificationPatterns / (-2 * StrictMath.log(firstRisk())),
            mostValidationPatterns / 3.0);
    for (Term term : terms) {
      BigDecimal least = resolution(term, patterns);
      if (population.isEmpty() && term.isBound() && term.bound().compareTo(least) < 0) {
        return Optional.of(
            new Approximator.Unreachable(term.metric(), least, mostCertificationPatterns));
      }
    }
    return Optional.empty();
  }

  /** With only a worst case to keep to, the mean distance tells small errors from large ones. */
  private void addTerms() {
    boolean needsGuide = requirements.bounds().keySet().equals(Set.of(Metric.WCE));
    requirements
        .bounds()
        .forEach(
            (metric, bound) -> {
              for (int word = 0; word < requirements.wordsOf(metric); word++) {
                if (needsGuide) {
                  BigDecimal typical = bound.divide(BigDecimal.valueOf(3), MathContext.DECIMAL64);
                  terms.add(new Term(Metric.MED, word, typical, false));
                } else if (metric != Metric.WCE) {
                  terms.add(new Term(metric, word, bound, true));
                }
              }
            });
  }

  /**
   * A sample cannot see a huge and rare error, and a search would learn to make those. So a sampled
   * mean distance gets a ceiling too: the range for which a distribution-free bound is still tight.
   */
  private void addCeilings() {
    List<Word> words = requirements.layout().words();
    IntStream.range(0, words.size()).forEach(word -> ceilings.add(ceilingOf(word)));
    if (!requiresProof() && ceilings.equals(words.stream().map(Ceiling::none).toList())) {
      ceilings.clear();
    }
  }

  private Ceiling ceilingOf(int word) {
    double rangeShare = Statistics.bernsteinRangeShare(certificationPatterns, firstRisk());
    var factor = BigDecimal.valueOf(Estimate.RANGE_SHARE / 2 / rangeShare);
    Ceiling none = Ceiling.none(requirements.layout().words().get(word));
    BigDecimal given = requirements.bounds().get(Metric.WCE);
    BigInteger distance =
        given == null ? none.distance() : none.distance().min(given.toBigInteger());
    int relativeBits = none.relativeBits();
    for (Term term : terms) {
      if (population.isEmpty() && term.isBound() && term.word() == word) {
        BigDecimal range = term.bound().multiply(factor);
        distance = distance.min(distanceOf(term.metric(), range, none.distance()));
        if (term.metric() == Metric.MRED) {
          // Never below 2, since dropping any bit loses all of some small value.
          relativeBits = Math.min(relativeBits, Math.max(1, range.toBigInteger().bitLength() - 1));
        }
      }
    }
    return new Ceiling(distance, relativeBits);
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
    for (Term term : terms) {
      double smallest = term.load(resolution(term, 1));
      double inverseRate =
          switch (term.metric()) {
            case ER -> smallest;
            case MHD -> 2 * smallest;
            case MRED -> Math.max(1 / DISTANCE_RATE, smallest / 16);
            default -> Math.max(1 / DISTANCE_RATE, smallest);
          };
      patterns = Math.max(patterns, term.isBound() ? errors * inverseRate : 0);
    }
    return Math.max(Long.SIZE, Long.highestOneBit((long) Math.min((double) most, 1.5 * patterns)));
  }
}
