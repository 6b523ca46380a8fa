package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.WorkQuota;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** One line of search: the graph that it works on, its best one, and which engine saved what. */
final class SearchState {
  static final Comparator<SearchState> SHALLOWEST_FIRST =
      Comparator.comparingInt(SearchState::bestDepth)
          .thenComparingInt(state -> state.best().gateCount());

  /** What any round is counted as, so that a circuit with no windows left runs out of work. */
  private static final long LEAST_WORK = 1000;

  private final SplittableRandom seeds;
  private final Map<OptimizerEngine, Integer> saved = new EnumMap<>(OptimizerEngine.class);
  private Aig graph;

  /** Of the smallest graphs met, the one with the fewest levels. */
  private Aig best;

  private int bestDepth;

  /** The size down to which savings have been credited. A current above it earns nothing. */
  private int credited;

  SearchState(Aig source, long seed) {
    seeds = new SplittableRandom(seed);
    graph = source;
    best = source;
    bestDepth = source.depth();
    credited = source.gateCount();
  }

  /** A new line from another structure of the same circuit, which the passes made. */
  SearchState restartedFrom(Aig start, long seed) {
    var other = new SearchState(start, seed);
    other.saved.putAll(saved);
    other.credited = credited;
    other.credit(OptimizerEngine.PASSES);
    return other;
  }

  /** A copy that goes its own way from the best graph. */
  SearchState branch() {
    var other = new SearchState(best, nextSeed());
    other.saved.putAll(saved);
    other.credited = credited;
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
    return Collections.unmodifiableMap(saved);
  }

  long nextSeed() {
    return seeds.nextLong();
  }

  /** Plays rounds of whichever move has been paying best, while the quota lasts. */
  void improve(
      List<Move> moves, Supplier<DepthLimit> limit, WorkQuota quota, IntConsumer progress) {
    var scheduler = new BanditScheduler(moves);
    while (graph.gateCount() > 1 && quota.remains()) {
      progress.accept(best.gateCount());
      int before = graph.gateCount();
      long work = apply(scheduler.next(), limit.get(), quota);
      scheduler.record(before - graph.gateCount(), work);
    }
  }

  /** Plays one round, and returns the work that it took. */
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
    credit(engine);
  }

  /** Makes a graph the best whatever its size. An engine that added gates is charged for them. */
  void switchTo(OptimizerEngine engine, Aig result) {
    graph = result;
    best = result;
    bestDepth = result.depth();
    saved.merge(engine, credited - result.gateCount(), Integer::sum);
    credited = result.gateCount();
  }

  void returnToBest() {
    graph = best;
  }

  private void credit(OptimizerEngine engine) {
    int gain = Math.max(0, credited - graph.gateCount());
    saved.merge(engine, gain, Integer::sum);
    credited -= gain;
  }
}
