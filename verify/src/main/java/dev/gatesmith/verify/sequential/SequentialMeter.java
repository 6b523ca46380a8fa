package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.verify.error.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the greatest errors of a sequential circuit from reset, and decides limits on them.
 *
 * <pre>{@code
 * var limits = Map.of(CycleMetric.TOTAL, BigDecimal.valueOf(100));
 * var options = new Options(ALL_CYCLES, limits, EnumSet.allOf(Method.class), USUAL_WORK, 1);
 * Result result = SequentialMeter.measure(miter, options, Budget.ofSeconds(10));
 * }</pre>
 */
public final class SequentialMeter {
  public static final int ALL_CYCLES = Integer.MAX_VALUE;

  /** The greatest finite horizon, and the longest trace. */
  public static final int MOST_CYCLES = 100_000;

  public static final long USUAL_WORK = 3 * Work.SECOND;

  private static final double REDUCTION_SHARE = 0.2;

  /**
   * What to find.
   *
   * @param cycles from 1 to {@link #MOST_CYCLES}, or {@link #ALL_CYCLES}
   * @param limits none is negative, and only a mean's has a fraction
   * @param methods the engines that may run
   * @param work for each figure and limit of each word, where there is no deadline
   */
  public record Options(
      int cycles, Map<CycleMetric, BigDecimal> limits, Set<Method> methods, long work, long seed) {}

  /** The inputs of each cycle, and the word whose error they show in the last. */
  public record Trace(List<BitSet> inputs, Word word) {}

  /**
   * The greatest value of a metric, over all words. It is settled if its two ends are equal.
   *
   * @param trace reaches {@code low}; empty if that is 0
   */
  public record Maximum(BigInteger low, BigInteger high, Method method, Optional<Trace> trace) {}

  /**
   * What is known of a limit. It holds if all the cycles asked about are clean. A trace is a
   * shortest one if all the cycles before its last are.
   *
   * @param cleanCycles no word exceeds the limit in this many cycles from reset
   * @param trace exceeds the limit in its last cycle
   */
  public record Verdict(int cleanCycles, Method method, Optional<Trace> trace) {}

  /** There is a maximum for {@code WCE} and {@code WHD}, and within a horizon for {@code TOTAL}. */
  public record Result(Map<CycleMetric, Maximum> maxima, Map<CycleMetric, Verdict> verdicts) {}

  private final SequentialMiter miter;
  private final Options options;
  private final Budget budget;
  private final Map<Word, TransitionSystem> products = new HashMap<>();
  private final Map<CycleMetric, Maximum> maxima = new EnumMap<>(CycleMetric.class);
  private final List<CycleMetric> measured;
  private int queriesLeft;

  private SequentialMeter(SequentialMiter miter, Options options, Budget budget) {
    this.miter = miter;
    this.options = options;
    this.budget = budget;
    measured =
        options.cycles == ALL_CYCLES
            ? List.of(CycleMetric.WCE, CycleMetric.WHD)
            : List.of(CycleMetric.WCE, CycleMetric.WHD, CycleMetric.TOTAL);
    queriesLeft = miter.words().size() * (measured.size() + options.limits.size());
  }

  /** A deadline takes the place of the limits on work. */
  public static Result measure(SequentialMiter miter, Options options, Budget budget) {
    var meter = new SequentialMeter(miter, options, budget);
    meter.measured.forEach(metric -> meter.maxima.put(metric, meter.maximize(metric)));
    var verdicts = new EnumMap<CycleMetric, Verdict>(CycleMetric.class);
    new TreeMap<>(options.limits)
        .forEach((metric, limit) -> verdicts.put(metric, meter.decide(metric, limit)));
    return new Result(meter.maxima, verdicts);
  }

  private Maximum maximize(CycleMetric metric) {
    BigInteger known = ceiling(metric).orElseThrow();
    var ofWords = new ArrayList<Maximum>();
    for (Word word : miter.words()) {
      BigInteger ceiling = metric.isSum() ? known : known.min(range(metric, word));
      Query query = settle(metric, word, Optional.empty(), Optional.of(ceiling), options.cycles);
      BigInteger low = query.threshold();
      ofWords.add(
          new Maximum(low, query.isSettled() ? low : ceiling, query.method(), trace(query, word)));
    }
    Maximum worst = Collections.max(ofWords, Comparator.comparing(Maximum::low));
    BigInteger high = Collections.max(ofWords, Comparator.comparing(Maximum::high)).high;
    return new Maximum(worst.low, high, worst.method, worst.trace);
  }

  /** Once a word exceeds the limit, the later ones are asked only for a shorter trace. */
  private Verdict decide(CycleMetric metric, BigDecimal limit) {
    var verdict = new Verdict(options.cycles, Method.RANGE, Optional.empty());
    if (isImplied(metric, limit)) {
      queriesLeft -= miter.words().size();
      Maximum same = maxima.get(metric);
      return same != null && same.low.equals(same.high)
          ? new Verdict(options.cycles, same.method, Optional.empty())
          : verdict;
    }
    for (Word word : miter.words()) {
      int horizon = verdict.trace.map(trace -> trace.inputs.size() - 1).orElse(options.cycles);
      Query query = settle(metric, word, Optional.of(limit), Optional.empty(), horizon);
      boolean isDecisive =
          query.isExceeded() || (verdict.trace.isEmpty() && query.method() != Method.RANGE);
      verdict =
          new Verdict(
              Math.min(verdict.cleanCycles, query.cleanCycles()),
              isDecisive ? query.method() : verdict.method,
              query.isExceeded() ? trace(query, word) : verdict.trace);
    }
    return verdict;
  }

  /** Whether a limit follows from the maxima, or from the widths of the words. */
  private boolean isImplied(CycleMetric metric, BigDecimal limit) {
    return ceiling(metric).filter(most -> new BigDecimal(most).compareTo(limit) <= 0).isPresent();
  }

  /** What a metric is known not to exceed in any word. A total for all cycles may have no bound. */
  private Optional<BigInteger> ceiling(CycleMetric metric) {
    Maximum known = maxima.get(metric == CycleMetric.MEAN ? CycleMetric.WCE : metric);
    if (known != null) {
      return Optional.of(known.high);
    }
    Maximum distance = maxima.get(CycleMetric.WCE);
    if (distance != null && distance.high.signum() == 0) {
      return Optional.of(BigInteger.ZERO);
    }
    if (metric == CycleMetric.TOTAL) {
      return Optional.ofNullable(options.cycles == ALL_CYCLES ? null : distance)
          .map(each -> each.high.multiply(BigInteger.valueOf(options.cycles)));
    }
    return miter.words().stream().map(word -> range(metric, word)).max(Comparator.naturalOrder());
  }

  /** The most that a word's width allows in one cycle. */
  private static BigInteger range(CycleMetric metric, Word word) {
    return metric == CycleMetric.WHD || metric == CycleMetric.TOUCHED
        ? BigInteger.valueOf(word.width())
        : word.greatestDistance();
  }

  private Query settle(
      CycleMetric metric,
      Word word,
      Optional<BigDecimal> limit,
      Optional<BigInteger> ceiling,
      int horizon) {
    // Most queries end early, so each may take nearly twice its even share of the time.
    WorkQuota quota = WorkQuota.of(budget.share(2.0 / (queriesLeft-- + 1)), options.work);
    TransitionSystem product =
        products.computeIfAbsent(
            word,
            each ->
                LatchCorrespondence.reduce(miter.productFor(each), quota.share(REDUCTION_SHARE)));
    var monitor = new Monitor(metric, word, product, limit.orElse(BigDecimal.ZERO));
    var query =
        new Query(
            limit.map(each -> metric == CycleMetric.MEAN ? BigInteger.ZERO : each.toBigInteger()),
            ceiling,
            horizon,
            trace -> monitor.scoresOf(miter.replay(trace, word)));
    Maximum distance = maxima.get(CycleMetric.WCE);
    if (metric == CycleMetric.TOTAL && distance != null && distance.high.signum() > 0) {
      BigInteger tooFewCycles = query.threshold().divide(distance.high);
      query.provedClean(tooFewCycles.min(BigInteger.valueOf(horizon - 1)).intValue(), Method.RANGE);
    }
    for (Maximum earlier : maxima.values()) {
      earlier.trace.ifPresent(trace -> query.offer(trace.inputs, Method.SIMULATION));
    }
    Portfolio.settle(query, monitor, options.methods, options.seed, quota);
    return query;
  }

  private static Optional<Trace> trace(Query query, Word word) {
    return Optional.of(query.trace())
        .filter(inputs -> !inputs.isEmpty())
        .map(inputs -> new Trace(List.copyOf(inputs), word));
  }
}
