package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.search.FinalCheck;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.Map;

/**
 * The whole of {@code optimize}: divides one budget between the search and the equivalence check of
 * its result.
 *
 * <pre>{@code
 * var flow = new OptimizationFlow(source, options, false, Budget.ofSeconds(10));
 * Aig result = flow.search((gates, shareDone) -> {}).graph();
 * boolean isProved = flow.check(result) instanceof Verdict.Proved;
 * }</pre>
 *
 * @param isProofRequired leaves the check more time and work
 */
public record OptimizationFlow(
    Aig source, Optimizer.Options options, boolean isProofRequired, Budget budget) {
  /** Up to this many inputs, exhaustive simulation is a proof that takes almost no time. */
  private static final int FEW_INPUTS = 16;

  private static final double SEARCH_SHARE_WITH_FEW_INPUTS = 0.97;
  private static final double SEARCH_SHARE = 0.88;
  private static final double SEARCH_SHARE_WITH_REQUIRED_PROOF = 0.6;

  /* These keep the fast effort's proof within a few times the run time of its passes. */
  private static final long FAST_CONFLICTS = 50_000;
  private static final long FAST_CONFLICTS_PER_GATE = 10;

  /** Under a deadline, the listener hears the share of the search's time that has passed. */
  public Optimizer.Result search(Optimizer.Listener listener) {
    Budget own = searchBudget();
    double seconds = own.secondsLeft();
    boolean isTimed = own.hasDeadline() && seconds > 0;
    return Optimizer.optimize(
        source,
        options,
        own,
        (gates, done) ->
            listener.progressed(gates, isTimed ? 1 - own.secondsLeft() / seconds : done));
  }

  /**
   * Runs a recipe in place of the search, on the whole graph, and keeps whatever it leaves. Without
   * a depth limit in the options, each step is held to the depth that it finds, as in ABC.
   */
  public Optimizer.Result replay(Recipe recipe, Optimizer.Listener listener) {
    boolean hasLimit = options.maxDepth() != Integer.MAX_VALUE;
    Aig result =
        recipe
            .within(hasLimit ? DepthLimit.atMost(options.maxDepth()) : DepthLimit.SOURCE)
            .reportingTo((graph, done) -> listener.progressed(graph.gateCount(), done))
            .applyUnchecked(source, searchBudget());
    return new Optimizer.Result(
        result, Map.of(OptimizerEngine.PASSES, source.gateCount() - result.gateCount()));
  }

  /** The search's part of what is left. */
  public Budget searchBudget() {
    return budget.share(searchShare());
  }

  /** Compares a result with the source, in the rest of the budget. */
  public Verdict check(Aig result) {
    return new FinalCheck(isProofRequired, options.seed()).run(source, result, conflicts(), budget);
  }

  private double searchShare() {
    if (source.inputCount() <= FEW_INPUTS) {
      return SEARCH_SHARE_WITH_FEW_INPUTS;
    }
    return isProofRequired ? SEARCH_SHARE_WITH_REQUIRED_PROOF : SEARCH_SHARE;
  }

  private long conflicts() {
    return switch (options.effort()) {
      case FAST ->
          Math.min(
              FinalCheck.USUAL_CONFLICTS,
              FAST_CONFLICTS + FAST_CONFLICTS_PER_GATE * source.gateCount());
      case DEFAULT -> budget.hasDeadline() ? Long.MAX_VALUE : FinalCheck.USUAL_CONFLICTS;
      case MAX -> budget.hasDeadline() ? Long.MAX_VALUE : 10 * FinalCheck.USUAL_CONFLICTS;
    };
  }
}
