package dev.gatesmith.approx;

import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.approx.problem.Technology;
import dev.gatesmith.approx.search.ProgressListener;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.optimize.OptimizerEffort;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sets up one circuit's approximation: the cost in gates, cells or LUTs, the limits on depth, and
 * the time kept for mapping the result.
 *
 * <pre>{@code
 * var flow = new ApproximationFlow(source, null, settings);
 * var bounds = Map.of(Metric.MED, BigDecimal.TEN);
 * var layout = OutputLayout.whole(source.outputCount(), false);
 * var requirements = new Requirements(bounds, layout, Optional.empty(), 0.99, flow.maxDepth());
 * Aig smaller = flow.approximate(requirements, Budget.ofSeconds(10), (cost, done) -> {}).graph();
 * }</pre>
 */
public final class ApproximationFlow {
  /** Mapping and proving a result takes up to this many times as long as mapping its source. */
  private static final double MAPPINGS_KEPT_FREE = 2;

  /** On a smaller circuit most of that first time went on loading and compiling the mapper. */
  private static final double GATES_PER_MAPPING_KEPT_FREE = 5000;

  /**
   * How to search.
   *
   * @param mayDeepen whether the result may have more levels of gates, or of LUTs, than the source
   * @param policy the model, needed if the transformer is among the engines
   */
  public record Settings(
      boolean mayDeepen,
      OptimizerEffort effort,
      Set<Engine> engines,
      long seed,
      Workers workers,
      @Nullable Policy policy) {}

  private final int maxDepth;
  private final double requiredTime;
  private final double costBefore;
  private final double secondsKeptFree;
  private final SearchOptions options;
  private final Approximator approximator;

  /** Maps the source. Without a technology the cost is gates. */
  public ApproximationFlow(Aig source, @Nullable Technology technology, Settings settings) {
    maxDepth = settings.mayDeepen ? Integer.MAX_VALUE / 2 : source.depth();
    boolean keepsLevels =
        technology != null && technology.kind() == Cost.Kind.LUTS && !settings.mayDeepen;
    long start = System.nanoTime();
    Technology.Mapped before =
        technology == null
            ? new Technology.Mapped(source.gateCount(), source.depth())
            : technology.mapper(keepsLevels ? 0 : Double.POSITIVE_INFINITY).apply(source);
    costBefore = before.area();
    requiredTime = keepsLevels ? before.delay() : Double.POSITIVE_INFINITY;
    Cost cost = technology == null ? Cost.GATES : mappedCost(technology, requiredTime);
    secondsKeptFree =
        Math.min(MAPPINGS_KEPT_FREE, source.gateCount() / GATES_PER_MAPPING_KEPT_FREE)
            * (System.nanoTime() - start)
            / 1e9;
    double effort =
        switch (settings.effort) {
          case FAST -> 0.1;
          case DEFAULT -> 1;
          case MAX -> 10;
        };
    options =
        new SearchOptions(
            cost, settings.engines, effort, settings.seed, settings.workers, settings.policy);
    approximator = new Approximator(source, costBefore, options);
  }

  /** The cost and the engines, for a flow that searches in its own way. */
  public SearchOptions options() {
    return options;
  }

  /** The part of a budget that leaves time for mapping the result. */
  public Budget leavingTimeToMap(Budget budget) {
    return budget.atMost(Math.max(0, budget.secondsLeft() - secondsKeptFree));
  }

  /** The limit on a result's levels of gates. */
  public int maxDepth() {
    return maxDepth;
  }

  /** What to map a result for: the source's least levels of LUTs, or infinite for area alone. */
  public double requiredTime() {
    return requiredTime;
  }

  public double costBefore() {
    return costBefore;
  }

  /** Leaves time in the budget for mapping the result. May be called again with looser bounds. */
  public Approximator.Result approximate(
      Requirements requirements, Budget budget, ProgressListener listener) {
    return approximator.approximate(requirements, leavingTimeToMap(budget), listener);
  }

  private static Cost mappedCost(Technology technology, double requiredTime) {
    return new Cost(
        technology.kind(),
        () -> {
          Function<Aig, Technology.Mapped> mapper = technology.mapper(requiredTime);
          return graph -> {
            Technology.Mapped mapped = mapper.apply(graph);
            return mapped.delay() <= requiredTime ? mapped.area() : Double.POSITIVE_INFINITY;
          };
        });
  }
}
