package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Measures every metric, each by the surest method that fits the work allowed. */
public final class ErrorMeter {
  /** Past this, no time that anyone would wait is enough for every pattern. */
  private static final int MAX_ENUMERATED_INPUTS = 44;

  /** In nanoseconds of one core, like all work here. */
  private static final double QUICK_WORK = 5e9;

  private static final double SAMPLING_WORK = 2e9;
  private static final long USUAL_SAMPLES = 1 << 22;
  private static final long FEWEST_SAMPLES = 1 << 14;
  private static final int BDD_NODES = 1 << 22;
  private static final long CONFLICTS = 200_000;
  private static final Set<Metric> ALL = EnumSet.allOf(Metric.class);

  /**
   * What to measure on.
   *
   * @param vectors the distribution of the means; without it, every input is as likely
   * @param confidence of a two-sided interval
   * @param samples how many patterns to draw where sampling is needed; 0 picks by the size
   * @param allowsTTest whether a mean whose proved range is wide gets Student's interval
   */
  public record Options(
      Optional<Vectors> vectors,
      double confidence,
      long samples,
      boolean allowsTTest,
      long seed,
      Workers workers) {}

  /**
   * What was measured.
   *
   * @param figures for each metric, one figure for each word; just one if it is not numeric
   * @param tally the patterns that were simulated for the means
   */
  public record Result(Map<Metric, List<Figure>> figures, Tally tally) {}

  private final ErrorCircuit circuit;
  private final List<Word> words;
  private final Options options;
  private final Budget budget;
  private final Map<Metric, List<Figure>> figures = new EnumMap<>(Metric.class);

  private ErrorMeter(ErrorCircuit circuit, Options options, Budget budget) {
    this.circuit = circuit;
    this.options = options;
    this.budget = budget;
    words = circuit.layout().words();
  }

  /** A deadline takes the place of the usual limits on enumeration and SAT. */
  public static Result measure(ErrorCircuit circuit, Options options, Budget budget) {
    var meter = new ErrorMeter(circuit, options, budget);
    Tally tally = meter.run();
    return new Result(Collections.unmodifiableMap(meter.figures), tally);
  }

  private Tally run() {
    Optional<Tally> all = enumerate();
    Tally uniform = all.orElseGet(this::sample);
    if (all.isPresent()) {
      put(
          Metric::isWorstCase,
          (metric, word) ->
              Figure.reachedBy(uniform.worst(metric, word), metric, Figure.Basis.ENUMERATION));
    }
    Tally means = uniform;
    if (options.vectors().isPresent()) {
      means =
          Tally.of(circuit, options.vectors().get(), ALL, options.workers(), Budget.unlimited());
      putMeans(means, Figure.Basis.VECTORS);
    } else if (all.isPresent()) {
      putMeans(uniform, Figure.Basis.ENUMERATION);
    }
    if (all.isEmpty()) {
      reason(uniform, means);
    }
    return means;
  }

  /** Fills in what is still missing, without seeing every pattern. */
  private void reason(Tally sample, Tally means) {
    if (sample.wrongPatterns() == 0 && solver(1, 0.5).anyWrongOutput().isImpossible()) {
      put(
          metric -> true,
          (metric, word) -> Figure.exactly(BigDecimal.ZERO, Figure.Basis.EQUIVALENCE));
      return;
    }
    countModels();
    putWorstCases(Metric.WCE, sample, means, word -> words.get(word).greatestDistance());
    putWorstCases(Metric.WCRE, sample, means, this::greatestDistance);
    put(metric -> true, (metric, word) -> estimate(sample, metric, word));
  }

  private Optional<Tally> enumerate() {
    double allowed =
        budget.hasDeadline()
            ? 0.5e9 * budget.secondsLeft() * options.workers().threads()
            : QUICK_WORK;
    var all = new Patterns.All(Math.min(circuit.inputCount(), MAX_ENUMERATED_INPUTS));
    boolean fits =
        all.count() <= FEWEST_SAMPLES
            || (double) all.words() * circuit.workPerEnumeratedWord(ALL) <= allowed;
    if (all.inputs() < circuit.inputCount() || !fits) {
      return Optional.empty();
    }
    return Optional.of(Tally.of(circuit, all, ALL, options.workers(), budget.share(0.8)))
        .filter(Tally::isComplete);
  }

  private Tally sample() {
    long affordable = Long.SIZE * (long) (SAMPLING_WORK / circuit.workPerWord(ALL));
    long usual = Math.max(FEWEST_SAMPLES, Math.min(USUAL_SAMPLES, Long.highestOneBit(affordable)));
    var patterns =
        new Patterns.Uniform(options.samples() > 0 ? options.samples() : usual, options.seed());
    return Tally.of(circuit, patterns, ALL, options.workers(), budget.share(0.3));
  }

  /** Counts in BDDs, the cheapest metric first. Each reuses the nodes of those before. */
  private void countModels() {
    var count = new ModelCount(circuit, BDD_NODES, budget.share(0.4));
    for (Metric metric :
        List.of(Metric.MHD, Metric.ER, Metric.MED, Metric.NMED, Metric.BIAS, Metric.MSE)) {
      if (figures.containsKey(metric)) {
        continue;
      }
      var found = new ArrayList<Figure>();
      for (int word = 0; word < wordsOf(metric); word++) {
        count.figure(metric, word).ifPresent(found::add);
        if (found.size() <= word) {
          return;
        }
      }
      figures.put(metric, found);
    }
  }

  private void putWorstCases(
      Metric metric, Tally sample, Tally means, IntFunction<BigInteger> limits) {
    put(
        metric::equals,
        (same, word) -> {
          Witness start =
              Collections.max(
                  List.of(sample.worst(metric, word), means.worst(metric, word)),
                  Comparator.comparing(witness -> witness.error(metric)));
          double share = (metric == Metric.WCE ? 0.7 : 0.9) / (words.size() - word);
          return solver(words.size() * (metric == Metric.WCE ? 1 : 4), share)
              .find(metric, words.get(word), start, limits.apply(word));
        });
  }

  private WorstCase solver(int parts, double timeShare) {
    Budget time = budget.share(timeShare);
    double conflicts = time.hasDeadline() ? CONFLICTS * time.secondsLeft() : CONFLICTS;
    return new WorstCase(circuit, (long) conflicts / parts, time);
  }

  private BigInteger greatestDistance(int word) {
    return provedLimit(Metric.WCE, word);
  }

  private BigInteger provedLimit(Metric worstCase, int word) {
    BigDecimal high = Objects.requireNonNull(figures.get(worstCase)).get(word).high();
    return high.setScale(0, RoundingMode.CEILING).toBigInteger();
  }

  /** The words share the risk, so that the greatest of their figures has the stated confidence. */
  private Figure estimate(Tally sample, Metric metric, int word) {
    BigInteger greatest =
        metric == Metric.MRED ? provedLimit(Metric.WCRE, word) : greatestDistance(word);
    var estimate = Estimate.of(sample, metric, word, circuit.layout(), greatest);
    BigDecimal scale = metric == Metric.BIAS ? sample.mean(Metric.MED, word) : estimate.mean();
    double risk = (1 - options.confidence()) / 2 / wordsOf(metric);
    if (options.allowsTTest() && estimate.suitsTTest(risk, scale)) {
      return estimate.studentLimits(risk);
    }
    return sample.isComplete() ? estimate.limits(risk) : estimate.bettingLimits(risk);
  }

  private void putMeans(Tally tally, Figure.Basis basis) {
    put(
        metric -> !metric.isWorstCase(),
        (metric, word) -> Figure.exactly(tally.mean(metric, word), basis));
  }

  /** Gives a figure to each of the wanted metrics that has none yet. */
  private void put(Predicate<Metric> wanted, BiFunction<Metric, Integer, Figure> figureOfWord) {
    for (Metric metric : ALL) {
      if (wanted.test(metric) && !figures.containsKey(metric)) {
        IntStream indexes = IntStream.range(0, wordsOf(metric));
        figures.put(metric, indexes.mapToObj(word -> figureOfWord.apply(metric, word)).toList());
      }
    }
  }

  private int wordsOf(Metric metric) {
    return metric.isNumeric() ? words.size() : 1;
  }
}
