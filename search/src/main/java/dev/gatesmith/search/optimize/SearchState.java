package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.search.GainLedger;
import dev.gatesmith.search.loop.Bandit;
import dev.gatesmith.search.loop.CostFunction;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The state of one local search: its current graph, its best graph, and the gates saved by each
 * engine. A {@link CostFunction} of gates and levels accepts graphs, ranks them and rewards moves.
 */
final class SearchState {
  /** The least work that a move is counted as, so that a search with no windows left still ends. */
  private static final long LEAST_WORK = Work.MILLISECOND;

  /** A graph with its depth, which takes a traversal to find. */
  private record Measured(Aig graph, int depth) {
    Measured(Aig graph) {
      this(graph, graph.depth());
    }

    int gates() {
      return graph.gateCount();
    }
  }

  private final CostFunction cost;
  private final Comparator<Measured> cheapestFirst;
  private final SplittableRandom seeds;

  private Measured current;

  /** Of the cheapest graphs met, the one with the fewest levels. */
  private Measured best;

  private GainLedger<OptimizerEngine> gains;

  SearchState(Aig source, CostFunction cost, long seed) {
    this.cost = cost;
    cheapestFirst = cost.cheapestFirst(Measured::gates, Measured::depth);
    seeds = new SplittableRandom(seed);
    current = new Measured(source);
    best = current;
    gains = GainLedger.startingAt(OptimizerEngine.class, source.gateCount());
  }

  /** Ranks two searches with the same cost by their best graphs. */
  static int compare(SearchState one, SearchState other) {
    return one.rank(one.best, other.best);
  }

  /**
   * A new search from another structure of the same circuit. Any saving is credited to the passes.
   */
  SearchState restartedFrom(Aig start, long seed) {
    var other = new SearchState(start, cost, seed);
    other.gains = gains.credit(OptimizerEngine.PASSES, start.gateCount());
    return other;
  }

  /** An independent copy that continues from the best graph. */
  SearchState branch() {
    var other = new SearchState(best(), cost, nextSeed());
    other.gains = gains;
    return other;
  }

  boolean isBetterThan(SearchState other) {
    return compare(this, other) < 0;
  }

  Aig graph() {
    return current.graph();
  }

  Aig best() {
    return best.graph();
  }

  int bestDepth() {
    return best.depth();
  }

  Map<OptimizerEngine, Integer> saved() {
    return gains.toMap();
  }

  long nextSeed() {
    return seeds.nextLong();
  }

  /** Applies the moves that a {@link Bandit} picks, while quota and patience last. */
  void improve(
      List<Move> moves,
      Supplier<DepthLimit> limit,
      WorkQuota quota,
      Patience patience,
      IntConsumer progress) {
    Bandit scheduler = Moves.scheduler(moves, graph());
    while (current.gates() > 1 && quota.remains() && patience.remains()) {
      progress.accept(best.gates());
      int move = scheduler.next(any -> true);
      double before = currentProduct();
      long work = apply(moves.get(move), limit.get(), quota);
      scheduler.record(move, before - currentProduct(), work);
      patience.record(best.gates(), best.depth(), work);
    }
  }

  /** Applies one move, and returns the work that it took. */
  long apply(Move move, DepthLimit limit, WorkQuota quota) {
    Move.Outcome outcome = move.apply(graph(), limit, nextSeed(), quota.budget());
    offer(move.engine(), outcome.graph());
    long work = Math.max(LEAST_WORK, outcome.work());
    quota.spend(work);
    return work;
  }

  /** Takes a graph unless it costs more than the present one. It may have more gates. */
  void offer(OptimizerEngine engine, Aig result) {
    var next = new Measured(result);
    if (cheapestFirst.compare(next, current) > 0) {
      return;
    }
    gains =
        next.gates() > current.gates()
            ? gains.settle(engine, next.gates())
            : gains.credit(engine, next.gates());
    current = next;
    best = rank(next, best) < 0 ? next : best;
  }

  /** Makes a graph the best whatever its cost. An engine that added gates is charged for them. */
  void switchTo(OptimizerEngine engine, Aig result) {
    current = new Measured(result);
    best = current;
    gains = gains.settle(engine, result.gateCount());
  }

  void returnToBest() {
    current = best;
  }

  private int rank(Measured one, Measured other) {
    return cheapestFirst.thenComparingInt(Measured::depth).compare(one, other);
  }

  private double currentProduct() {
    return cost.product(current.gates(), current.depth());
  }
}
