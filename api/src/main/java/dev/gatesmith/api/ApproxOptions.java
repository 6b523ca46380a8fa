package dev.gatesmith.api;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How to approximate. Immutable: each {@code with} method returns a changed copy. */
public final class ApproxOptions extends Options<ApproxOptions> {
  /** Keeps arithmetic on a bound quick. */
  private static final int MOST_DIGITS = 5000;

  Map<ErrorMetric, BigDecimal> bounds = Map.of();
  ErrorOptions error = ErrorOptions.defaults();
  @Nullable MapOptions mapping;
  boolean mayDeepen;
  boolean holdsOut = true;
  Effort effort = Effort.DEFAULT;
  Set<ApproxEngine> engines =
      EnumSet.of(
          ApproxEngine.CONSTANTS,
          ApproxEngine.SUBSTITUTION,
          ApproxEngine.RESUBSTITUTION,
          ApproxEngine.TRANSFORMER,
          ApproxEngine.PASSES,
          ApproxEngine.TRUNCATION);
  @Nullable Model model;

  private ApproxOptions() {}

  /**
   * The fewest gates at no more depth, with the default engines. At least one bound must be added.
   */
  public static ApproxOptions defaults() {
    return new ApproxOptions();
  }

  /** Adds a bound to those of other metrics. A numeric one holds for each word. */
  public ApproxOptions withBound(ErrorMetric metric, BigDecimal bound) {
    requireInRange(metric, bound);
    var more = new EnumMap<ErrorMetric, BigDecimal>(ErrorMetric.class);
    more.putAll(bounds);
    more.put(metric, bound);
    return with(copy -> copy.bounds = Collections.unmodifiableMap(more));
  }

  public ApproxOptions withBound(ErrorMetric metric, double bound) {
    if (!Double.isFinite(bound)) {
      throw GatesmithException.badInput("a bound must be a number, not " + bound);
    }
    return withBound(metric, BigDecimal.valueOf(bound));
  }

  /** The words, vectors and confidence. Outputs in no word stay exact. */
  public ApproxOptions withError(ErrorOptions given) {
    return with(copy -> copy.error = given);
  }

  /** Minimizes the area in a library's cells, in place of gates or LUTs. */
  public ApproxOptions withCells(Library library) {
    return with(copy -> copy.mapping = MapOptions.cells(library));
  }

  /** Minimizes the LUTs of at most 2 to 8 inputs, in place of gates or cells. */
  public ApproxOptions withLuts(int inputs) {
    return with(copy -> copy.mapping = MapOptions.luts(inputs));
  }

  /** Lets the result have more levels of gates, or of LUTs, than its source. */
  public ApproxOptions withDeeperAllowed(boolean allowed) {
    return with(copy -> copy.mayDeepen = allowed);
  }

  /**
   * Whether a quarter of the {@linkplain ErrorOptions#withVectors vectors} is held out of the
   * search, as it is by default. Turn it off where they are all the inputs that can ever occur.
   */
  public ApproxOptions withHoldOut(boolean given) {
    return with(copy -> copy.holdsOut = given);
  }

  /** The counted work of a run without a time limit. */
  public ApproxOptions withEffort(Effort given) {
    return with(copy -> copy.effort = given);
  }

  /** The engines that may run, in place of the default ones. */
  public ApproxOptions withEngines(Set<ApproxEngine> given) {
    if (given.isEmpty()) {
      throw GatesmithException.badInput("at least one engine is needed");
    }
    return with(copy -> copy.engines = EnumSet.copyOf(given));
  }

  /** The caller still owns the model, and closes it. */
  public ApproxOptions withModel(Model given) {
    return with(copy -> copy.model = given);
  }

  /** Whether these engines run a model at all. */
  public boolean usesModel() {
    return engines.contains(ApproxEngine.TRANSFORMER);
  }

  private static void requireInRange(ErrorMetric metric, BigDecimal bound) {
    String name = metric.internal().word();
    if (metric == ErrorMetric.BIAS || metric == ErrorMetric.WCRE) {
      throw GatesmithException.badInput(name + " is measured, but cannot be bounded");
    }
    boolean isShare = metric == ErrorMetric.ER || metric == ErrorMetric.NMED;
    String wanted = null;
    if (Math.abs((long) bound.scale()) > MOST_DIGITS) {
      wanted = "a number of at most " + MOST_DIGITS + " digits";
    } else if (isShare && (bound.signum() < 0 || bound.compareTo(BigDecimal.ONE) > 0)) {
      wanted = "from 0 to 1, such as 0.01 for 1 %";
    } else if (bound.signum() < 0) {
      wanted = "at least 0";
    } else if (metric == ErrorMetric.WCE && bound.stripTrailingZeros().scale() > 0) {
      wanted = "a whole number";
    }
    if (wanted != null) {
      throw GatesmithException.badInput(
          "a bound on " + name + " must be " + wanted + ", not " + bound);
    }
  }
}
