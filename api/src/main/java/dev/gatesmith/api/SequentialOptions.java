package dev.gatesmith.api;

import dev.gatesmith.verify.sequential.SequentialMeter;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * How error is measured over clock cycles. Immutable: each {@code with} method returns a changed
 * copy.
 */
public final class SequentialOptions extends Options<SequentialOptions> {
  /** A limit becomes a constant in a circuit, and a mean's decimals a multiplier. */
  private static final int MOST_DIGITS = 1000;

  private static final int MOST_DECIMALS = 9;

  int cycles = SequentialMeter.ALL_CYCLES;
  Optional<String> valid = Optional.empty();
  Map<SequentialMetric, BigDecimal> limits = Map.of();
  ErrorOptions error = ErrorOptions.defaults();

  private SequentialOptions() {}

  /** All cycles, each of them valid, all outputs as one unsigned number, and no limit. */
  public static SequentialOptions defaults() {
    return new SequentialOptions();
  }

  /** Only cycles 1 to {@code last}, which is at most 100,000. Cycle 1 shows the reset state. */
  public SequentialOptions withCycles(int last) {
    if (last < 1 || last > SequentialMeter.MOST_CYCLES) {
      throw GatesmithException.badInput(
          "the cycles must be from 1 to " + SequentialMeter.MOST_CYCLES + ", not " + last);
    }
    return with(copy -> copy.cycles = last);
  }

  /** Only cycles in which this output of the exact circuit is 1 count. */
  public SequentialOptions withValid(String output) {
    return with(copy -> copy.valid = Optional.of(output));
  }

  /** Asks whether any word can exceed a limit. It is added to those of other metrics. */
  public SequentialOptions withLimit(SequentialMetric metric, BigDecimal limit) {
    BigDecimal plain = limit.stripTrailingZeros();
    boolean isMean = metric == SequentialMetric.MEAN;
    if (plain.signum() < 0
        || plain.scale() > (isMean ? MOST_DECIMALS : 0)
        || (long) plain.precision() - plain.scale() > MOST_DIGITS) {
      throw GatesmithException.badInput(
          "a limit on %s must be %s from 0 to below 1e%s, not %s"
              .formatted(
                  metric.name().toLowerCase(Locale.ROOT),
                  isMean
                      ? "a number with at most " + MOST_DECIMALS + " decimals"
                      : "a whole number",
                  MOST_DIGITS,
                  limit));
    }
    var more = new EnumMap<SequentialMetric, BigDecimal>(SequentialMetric.class);
    more.putAll(limits);
    more.put(metric, plain.setScale(Math.max(0, plain.scale())));
    return with(copy -> copy.limits = Collections.unmodifiableMap(more));
  }

  /**
   * The words, their sign and the matching of ports. Vectors, pictures and rows are refused, and
   * nothing is sampled.
   */
  public SequentialOptions withError(ErrorOptions given) {
    if (given.vectors.isPresent() || !given.data.isEmpty()) {
      throw GatesmithException.badInput(
          "error over cycles is for all inputs, and takes no vectors or data");
    }
    return with(copy -> copy.error = given);
  }
}
