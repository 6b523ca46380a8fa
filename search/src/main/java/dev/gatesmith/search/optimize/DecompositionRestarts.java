package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.decompose.Decomposition;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.loop.SuccessiveHalving;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * {@link SuccessiveHalving} over decompositions of a circuit with few inputs. Local moves alone
 * seldom leave the family of structures that they start in.
 */
final class DecompositionRestarts {
  private static final int MAX_CANDIDATES = 64;

  /**
   * A candidate needs a quota of {@code WORK_PER_NODE} for each node, plus {@code WORK_PER_WORD}
   * for each word of each node's truth table.
   */
  private static final long WORK_PER_NODE = 300 * Work.MICROSECOND;

  private static final long WORK_PER_WORD = 8 * Work.MICROSECOND;

  /**
   * Building the candidates may take this share of the time, and is charged this share of the quota
   * that they need.
   */
  private static final double STARTS_SHARE = 0.25;

  private final SearchState incumbent;
  private final Optimizer.Options options;
  private final DepthLimit limit;
  private final IntConsumer progress;
  private int fewestGates;

  DecompositionRestarts(
      SearchState incumbent, Optimizer.Options options, DepthLimit limit, IntConsumer progress) {
    this.incumbent = incumbent;
    this.options = options;
    this.limit = limit;
    this.progress = progress;
    fewestGates = incumbent.best().gateCount();
  }

  /**
   * Returns the best candidate. The incumbent is one of them, and is returned at once if the quota
   * is too small for two.
   */
  SearchState run(WorkQuota quota) {
    Aig graph = incumbent.best();
    int count = candidates(graph, quota.expectedWork(options.workers().threads()));
    if (count < 2) {
      return incumbent;
    }
    List<SearchState> candidates = starts(count, quota.budget().share(STARTS_SHARE));
    quota.spend((long) (STARTS_SHARE * count * workPerCandidate(graph)));
    SearchState winner =
        SuccessiveHalving.winner(candidates, SearchState::compare, quota, this::runRound);
    // Where depth ranks first, the winner may be larger than the incumbent was.
    winner.switchTo(OptimizerEngine.PASSES, winner.best());
    return winner;
  }

  /** How many candidates this much work affords. */
  static int candidates(Aig graph, double work) {
    return Decomposition.suits(graph)
        ? (int) Math.min(MAX_CANDIDATES, work / workPerCandidate(graph))
        : 0;
  }

  private static double workPerCandidate(Aig graph) {
    return (WORK_PER_NODE + (double) WORK_PER_WORD * TruthTables.words(graph.inputCount()))
        * graph.nodeCount();
  }

  /** The incumbent, and the decompositions that meet the depth limit after balancing. */
  private List<SearchState> starts(int count, Budget budget) {
    long seed = incumbent.nextSeed();
    List<Optional<SearchState>> others =
        options.workers().map(count - 1, i -> start(TruthTables.mix(seed, i), budget));
    return Stream.concat(Stream.of(incumbent), others.stream().flatMap(Optional::stream)).toList();
  }

  private Optional<SearchState> start(long seed, Budget budget) {
    if (!budget.remains()) {
      return Optional.empty();
    }
    Aig graph = incumbent.best();
    report(graph.gateCount());
    return Decomposition.of(graph, seed, budget)
        .map(each -> Recipes.tidy(seed).apply(each, budget))
        .map(each -> Recipes.restoreDepth(graph, limit, seed).apply(each, budget))
        .filter(each -> limit.permits(graph, each))
        .map(each -> incumbent.restartedFrom(each, seed));
  }

  private List<SearchState> runRound(List<SearchState> candidates, WorkQuota quota) {
    Workers workers = options.workers();
    double seconds = quota.budget().secondsLeft();
    workers.forEach(
        candidates.size(),
        i -> {
          SearchState state = candidates.get(i);
          WorkQuota own = quota.part(candidates.size(), workers.threads(), seconds);
          state.improve(
              Moves.forHalvingRound(state.graph(), options),
              () -> limit,
              own,
              Patience.endless(),
              this::report);
        });
    return candidates;
  }

  private synchronized void report(int gates) {
    fewestGates = Math.min(fewestGates, gates);
    progress.accept(fewestGates);
  }
}
