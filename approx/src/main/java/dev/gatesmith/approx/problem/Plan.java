package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.HoldOut;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.ModelCount;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Statistics;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Vectors;
import dev.gatesmith.verify.error.Witness;
import dev.gatesmith.verify.error.Word;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What a run will do, fixed before any pattern is drawn: its constraints, the patterns of each
 * stage, the worst-case bounds, and how it accounts for rare errors. Work is in nanoseconds of one
 * core, counted and not timed.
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

  /** The share of a bound that the betting bound should give up for the range of the errors. */
  static final double RANGE_SHARE = Estimate.RANGE_SHARE / 2;

  /** A full-range sample is of use while the range takes at most this share of a bound. */
  private static final double MOST_RANGE_SHARE = 0.5;

  /**
   * The share that {@link #withWideRange} gives up, and how many of its tries a long check pays
   * for.
   */
  private static final double WIDE_RANGE_SHARE = 0.3;

  private static final int WIDE_RANGE_TRIES = 3;

  /** SAT is expected to decide the worst-case bounds of a circuit whose BDDs are this small. */
  private static final int SMALL_BDD_NODES = 1 << 16;

  /** Crossovers for each searched vector. Tuned on a 3 by 3 Gaussian filter under {@code mse}. */
  private static final double CROSSOVER_SHARE = 0.25;

  private static final double PROOF_SHARE = 0.01;

  /**
   * Up to this share of a chain's work, an enumeration after each round costs the search little.
   */
  private static final double CHEAP_ENUMERATION_SHARE = 0.0025;

  public final Requirements requirements;
  public final List<ErrorConstraint> constraints;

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

  /** Whether every input is simulated now and then, to prove what SAT cannot. */
  public final boolean canEnumerate;

  public final TailMethod tail;

  /** See {@link #withWideRange}. */
  public final boolean hasWideRange;

  /** What worst cases are proved against, if not the exact circuit. */
  public final Optional<Anchor> anchor;

  private final Aig exact;
  private final PlannedWork work;
  private final long seed;
  private final SampleSizes sizes;
  private final int inputs;

  public Plan(Aig exact, Requirements requirements, PlannedWork work, long seed) {
    this(exact, requirements, work, seed, false, Optional.empty());
  }

  private Plan(
      Aig exact,
      Requirements requirements,
      PlannedWork work,
      long seed,
      boolean hasWideRange,
      Optional<Anchor> anchor) {
    this.exact = exact;
    this.work = work;
    this.seed = seed;
    this.hasWideRange = hasWideRange;
    this.anchor = anchor;
    this.requirements = requirements;
    constraints = requirements.constraints();
    inputs = exact.inputCount();
    sizes = new SampleSizes(exact, requirements, work);
    canEnumerate = anchor.isEmpty() && sizes.isOftenEnumerable();
    Optional<Patterns> everyInput =
        sizes.isEnumerable() ? Optional.of(new Patterns.All(inputs)) : Optional.empty();
    population = requirements.vectors().<Patterns>map(vectors -> vectors).or(() -> everyInput);
    certificationPatterns =
        Math.max(sizes.certification, hasWideRange ? sizes.fullRange() / WIDE_RANGE_TRIES : 0);
    long wholeUpTo =
        requirements.vectors().isPresent()
            ? Long.MAX_VALUE
            : Math.max(SampleSizes.WHOLE_SEARCH_PATTERNS, 2 * sizes.validation);
    validation =
        population
            .filter(each -> each.count() <= wholeUpTo)
            .orElse(new Patterns.Uniform(sizes.validation, seed));
    conflicts = Math.max(1000, (long) (PROOF_SHARE * work.search() / Work.PER_CONFLICT));
    addWorstCaseBounds();
    tail = chooseTail();

    long size = sizes.search(validation.count());
    long wholeSize = sizes.wholeSearch(validation.count());
    searchPool =
        requirements
            .holdOut()
            .<Patterns>map(split -> searchedPart(split, seed))
            .or(() -> population)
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

  /**
   * A search learns to make huge errors on the combinations of inputs that its vectors happen to
   * lack, and those ruin a mean distance on new data. Crossovers of the vectors show it such
   * combinations. They only guide annealing, and count towards no bound.
   */
  private Vectors searchedPart(HoldOut split, long seed) {
    Vectors searched = split.searched();
    boolean boundsADistance =
        constraints.stream().anyMatch(each -> each.isBound() && each.metric().isNumeric());
    int more = boundsADistance ? (int) (CROSSOVER_SHARE * searched.count()) : 0;
    return searched.withCrossovers(more, new SplittableRandom(seed).split());
  }

  /**
   * This plan with a larger sample, and with more of each bound given up for the errors' range.
   * That lets a truncated form through whose relative error is huge on a few inputs.
   */
  public Plan withWideRange() {
    return new Plan(exact, requirements, work, seed, true, anchor);
  }

  public Plan withAnchor(Anchor form) {
    return new Plan(exact, requirements, work, seed, hasWideRange, Optional.of(form));
  }

  /** Whether neither SAT nor enumeration can prove the worst-case bounds in every round. */
  public boolean isHardToProve() {
    boolean isEnumerationCheap =
        canEnumerate && sizes.enumerationWork() <= CHEAP_ENUMERATION_SHARE * work.search();
    return witnessWords > 0 && !isEnumerationCheap && !hasSmallBdds();
  }

  /** For each word, the limit on its distance from the anchor, or else from the exact circuit. */
  public List<WorstCaseBound> boundsToProve() {
    int words = requirements.layout().words().size();
    return anchor
        .map(Anchor::leftovers)
        .orElseGet(() -> IntStream.range(0, words).mapToObj(this::worstCaseBound).toList());
  }

  public boolean isRateOnly() {
    return worstCaseBounds.isEmpty()
        && constraints.size() == 1
        && constraints.get(0).metric() == Metric.ER;
  }

  /** Whether a round counts only once it is proved to be within the worst-case bounds. */
  public boolean requiresProof() {
    return tail == TailMethod.PROOF;
  }

  /** Whether a circuit's certification is an enumeration or a full-range sample of its own. */
  public boolean needsLongCheck(boolean isWorstCaseProved) {
    return !isWorstCaseProved && (tail == TailMethod.ENUMERATION || tail == TailMethod.FULL_RANGE);
  }

  /** The patterns that give a circuit's means exactly; empty if it has to be sampled. */
  public Optional<Patterns> populationFor(boolean isWorstCaseProved) {
    return !isWorstCaseProved && tail == TailMethod.ENUMERATION
        ? Optional.of(new Patterns.All(inputs))
        : population;
  }

  /** The size of the sample otherwise. */
  public long sampleSizeFor(boolean isWorstCaseProved) {
    return needsLongCheck(isWorstCaseProved) ? sizes.fullRange() : certificationPatterns;
  }

  /** What the costliest try of certification is expected to take. */
  public double certificationWork() {
    Optional<Patterns> counted = populationFor(false);
    return counted.isPresent() && counted.get() instanceof Patterns.All
        ? sizes.enumerationWork()
        : sizes.samplingWork((double) counted.map(Patterns::count).orElse(sampleSizeFor(false)));
  }

  /** The time limit on one core from which a long check could replace the proofs. */
  public double secondsForLongCheck() {
    double sampling = sizes.samplingWork(sizes.fullRangeWanted() * RANGE_SHARE / MOST_RANGE_SHARE);
    return requirements.bounds().containsKey(Metric.WCE)
        ? Double.POSITIVE_INFINITY
        : PlannedWork.secondsFor(Math.min(sampling, sizes.enumerationWork()));
  }

  public boolean isValidationExact() {
    return population.isPresent() && population.get().equals(validation);
  }

  public Set<Metric> metrics() {
    return requirements.meanMetrics();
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

  private boolean hasSmallBdds() {
    return ModelCount.fits(exact, SMALL_BDD_NODES, Budget.unlimited());
  }

  /** Proofs where they are likely to be decided; otherwise the cheaper long check, if one fits. */
  private TailMethod chooseTail() {
    if (worstCaseBounds.isEmpty()) {
      return TailMethod.NOT_NEEDED;
    }
    if (requirements.bounds().containsKey(Metric.WCE)) {
      return TailMethod.PROOF;
    }
    if (requirements.allows(CertificationMethod.T_TEST)) {
      return TailMethod.T_TEST;
    }
    if (hasWideRange || (requirements.allows(CertificationMethod.BDD) && hasSmallBdds())) {
      return TailMethod.PROOF;
    }
    if (sizes.isEnumerableOnce()
        && sizes.enumerationWork() <= sizes.samplingWork(sizes.fullRangeWanted())) {
      return TailMethod.ENUMERATION;
    }
    double rangeShare = RANGE_SHARE * sizes.fullRangeWanted() / sizes.fullRange();
    return rangeShare <= MOST_RANGE_SHARE ? TailMethod.FULL_RANGE : TailMethod.PROOF;
  }

  /**
   * A sample cannot see a huge and rare error, and a search would learn to make those. So a sampled
   * mean distance gets a worst-case bound too: the range for which the betting bound is still
   * tight. Even where it is not proved, it keeps the search from such errors.
   */
  private void addWorstCaseBounds() {
    List<Word> words = requirements.layout().words();
    IntStream.range(0, words.size()).forEach(word -> worstCaseBounds.add(worstCaseBoundOf(word)));
    if (!requirements.bounds().containsKey(Metric.WCE)
        && worstCaseBounds.equals(words.stream().map(WorstCaseBound::none).toList())) {
      worstCaseBounds.clear();
    }
  }

  private WorstCaseBound worstCaseBoundOf(int word) {
    double rangeShare =
        Statistics.bettingMargin(certificationPatterns, 0, requirements.firstRisk());
    var factor = BigDecimal.valueOf((hasWideRange ? WIDE_RANGE_SHARE : RANGE_SHARE) / rangeShare);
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
}
