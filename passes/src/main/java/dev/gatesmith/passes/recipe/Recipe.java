package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.passes.Pass;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes that run in turn under one depth limit while the budget lasts. It returns the source if
 * they end larger, or past the limit. Immutable.
 */
public final class Recipe implements Pass {
  /** Hears, on the calling thread, of the graph after each step. */
  public interface Listener {
    void stepped(Aig graph, double shareDone);
  }

  /**
   * A pass for any limit.
   *
   * @param wholeUpTo the pass sees a graph with no more gates than this whole, because it gains
   *     from a wide view
   */
  record Step(Function<DepthLimit, Pass> pass, int wholeUpTo) {}

  private final List<Step> steps;
  private final DepthLimit limit;
  private final @Nullable Workers workers;
  private final Listener listener;

  Recipe(DepthLimit limit, Step... steps) {
    this(List.of(steps), limit, null, (graph, shareDone) -> {});
  }

  private Recipe(List<Step> steps, DepthLimit limit, @Nullable Workers workers, Listener listener) {
    this.steps = steps;
    this.limit = limit;
    this.workers = workers;
    this.listener = listener;
  }

  public Recipe within(DepthLimit given) {
    return new Recipe(steps, given, workers, listener);
  }

  /** Cuts a large graph into parts for the workers. The result is the same for any number. */
  public Recipe splitAmong(Workers given) {
    return new Recipe(steps, limit, given, listener);
  }

  public Recipe reportingTo(Listener given) {
    return new Recipe(steps, limit, workers, given);
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    Aig graph = source;
    for (int i = 0; i < steps.size() && budget.remains(); i++) {
      Step step = steps.get(i);
      graph =
          workers == null || graph.gateCount() <= step.wholeUpTo()
              ? step.pass().apply(limit).apply(graph, budget)
              : Partition.apply(graph, limit, step.pass(), workers, budget);
      listener.stepped(graph, (i + 1.0) / steps.size());
    }
    return graph.gateCount() <= source.gateCount() && limit.permits(source, graph) ? graph : source;
  }
}
