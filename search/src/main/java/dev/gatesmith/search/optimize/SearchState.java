package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.search.GainLedger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The state of one local search: its current graph, its best graph, and the gains by engine. */
final class SearchState {
  static final Comparator<SearchState> SHALLOWEST_FIRST =
      Comparator.comparingInt(SearchState::bestDepth)
          .thenComparingInt(state -> state.best().gateCount());

  /** The least work that a move is counted as, so that a search with no windows left still ends. */
  private static final long LEAST_WORK = Work.MILLISECOND;

  private final SplittableRandom seeds;

  private Aig graph;

  /** Of the smallest graphs met, the one with the fewest levels. */
  private Aig best;

  private int bestDepth;

  private GainLedger<OptimizerEngine> gains;

  SearchState(Aig source, long seed) {
    seeds = new SplittableRandom(seed);
    graph = source;
    best = source;
    bestDepth = source.depth();
    gains = GainLedger.startingAt(OptimizerEngine.class, source.gateCount());
  }

  /**
   * A new search from another structure of the same circuit. Any saving is credited to the passes.
   */
  SearchState restartedFrom(Aig start, long seed) {
    var other = new SearchState(start, seed);
    other.gains = gains.credit(OptimizerEngine.PASSES, start.gateCount());
    return other;
  }

  /** An independent copy that continues from the best graph. */
  SearchState branch() {
    var other = new SearchState(best, nextSeed());
    other.gains = gains;
    return other;
  }

  boolean isShallowerThan(SearchState other) {
    return SHALLOWEST_FIRST.compare(this, other) < 0;
  }

  Aig graph() {
    return graph;
  }

  Aig best() {
    return best;
  }

  int bestDepth() {
    return bestDepth;
  }

  Map<OptimizerEngine, Integer> saved() {
    return gains.toMap();
  }

  long nextSeed() {
    return seeds.nextLong();
  }

  /** Applies the moves that a {@link BanditScheduler} picks, while quota and patience last. */
  void improve(
      List<Move> moves,
      Supplier<DepthLimit> limit,
      WorkQuota quota,
      Patience patience,
      IntConsumer progress) {
    var scheduler = new BanditScheduler(moves, graph);
    while (graph.gateCount() > 1 && quota.remains() && patience.remains()) {
      progress.accept(best.gateCount());
      int before = graph.gateCount();
      long work = apply(scheduler.next(), limit.get(), quota);
      scheduler.record(before - graph.gateCount(), work);
      patience.record(best.gateCount(), bestDepth, work);
    }
  }

  /** Applies one move, and returns the work that it took. */
  long apply(Move move, DepthLimit limit, WorkQuota quota) {
    Move.Outcome outcome = move.apply(graph, limit, nextSeed(), quota.budget());
    adopt(move.engine(), outcome.graph());
    long work = Math.max(LEAST_WORK, outcome.work());
    quota.spend(work);
    return work;
  }

  /** Takes a graph that is no larger than the present one. */
  void adopt(OptimizerEngine engine, Aig result) {
    if (result.gateCount() > graph.gateCount()) {
      throw new IllegalStateException(engine + " made the circuit larger");
    }
    graph = result;
    int depth = result.depth();
    if (result.gateCount() < best.gateCount() || depth < bestDepth) {
      best = result;
      bestDepth = depth;
    }
    gains = gains.credit(engine, result.gateCount());
  }

  /** Makes a graph the best whatever its size. An engine that added gates is charged for them. */
  void switchTo(OptimizerEngine engine, Aig result) {
    graph = result;
    best = result;
    bestDepth = result.depth();
    gains = gains.settle(engine, result.gateCount());
  }

  void returnToBest() {
    graph = best;
  }
}
