package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.passes.Pass;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of passes that runs under one depth limit while the budget lasts. If the result is
 * larger than the source or breaks the limit, the source is returned. Immutable.
 *
 * <pre>{@code
 * Recipe recipe = Recipe.parse("example", "balance; resub leaves=10; rewrite zero-gain seed=1");
 * Aig smaller = recipe.within(DepthLimit.SOURCE).apply(graph, Budget.ofSeconds(2));
 * }</pre>
 */
public final class Recipe implements Pass {
  /** Receives the graph after each step, on the calling thread. */
  public interface Listener {
    void stepped(Aig graph, double shareDone);
  }

  private final List<RecipeStep> steps;
  private final DepthLimit limit;
  private final @Nullable Workers workers;
  private final Listener listener;

  private Recipe(
      List<RecipeStep> steps, DepthLimit limit, @Nullable Workers workers, Listener listener) {
    this.steps = steps;
    this.limit = limit;
    this.workers = workers;
    this.listener = listener;
  }

  /** Without a depth limit. */
  public static Recipe of(RecipeStep... steps) {
    return of(List.of(steps));
  }

  /** Without a depth limit. */
  public static Recipe of(List<RecipeStep> steps) {
    return new Recipe(List.copyOf(steps), DepthLimit.NONE, null, (graph, shareDone) -> {});
  }

  /**
   * Reads steps separated by semicolons or line breaks; {@code #} starts a comment. The recipe has
   * no depth limit.
   *
   * @param source what error messages call the text, such as its file
   * @throws BadInputException with the line and the cause
   */
  public static Recipe parse(Object source, String text) {
    return of(RecipeParser.parse(source, text));
  }

  public List<RecipeStep> steps() {
    return steps;
  }

  public Recipe within(DepthLimit given) {
    return new Recipe(steps, given, workers, listener);
  }

  /** Partitions a large graph among the workers. The result is the same for any number of them. */
  public Recipe splitAmong(Workers given) {
    return new Recipe(steps, limit, given, listener);
  }

  public Recipe reportingTo(Listener given) {
    return new Recipe(steps, limit, workers, given);
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    return orSource(applyUnchecked(source, budget), source, limit);
  }

  /**
   * The steps, as {@link #parse} reads them. The depth limit and the workers are not part of the
   * text.
   */
  @Override
  public String toString() {
    return steps.stream().map(RecipeStep::toString).collect(Collectors.joining("; "));
  }

  /** The graph after the last step, whatever its size and depth. */
  public Aig applyUnchecked(Aig source, Budget budget) {
    Aig graph = source;
    for (int i = 0; i < steps.size() && budget.remains(); i++) {
      RecipeStep step = steps.get(i);
      graph =
          workers == null || graph.gateCount() <= step.kind().maxUnpartitionedGates()
              ? step.pass(limit).apply(graph, budget)
              : Partition.apply(graph, limit, step::pass, workers, budget);
      listener.stepped(graph, (i + 1.0) / steps.size());
    }
    return graph;
  }

  /** The result if it is no larger than the source and keeps to the limit, and else the source. */
  static Aig orSource(Aig result, Aig source, DepthLimit limit) {
    return result.gateCount() <= source.gateCount() && limit.permits(source, result)
        ? result
        : source;
  }
}
