package dev.gatesmith.search.xag;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.passes.xag.AnfRebuild;
import dev.gatesmith.passes.xag.CutTracing;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** One thread's search, with an e-graph and a front of its own. */
final class XagSearch {
  /** Rounds in a row that may save no AND, in the opening and after it. */
  private static final int OPENING_PATIENCE = 1;

  private static final int PATIENCE = 4;

  /** Rounds of balancing in a row that may save no level. */
  private static final int BALANCING_TRIES = 2;

  private static final long AIG_WORK_PER_GATE = 100 * Work.MICROSECOND;

  private final XagCost cost;
  private final CutTracing tracing;
  private final SplittableRandom random;
  private final DepthFront front = new DepthFront();

  XagSearch(XagCost cost, boolean traces, long seed, Budget budget) {
    this.cost = cost;
    random = new SplittableRandom(seed);
    tracing = new CutTracing(traces, random.nextLong(), budget);
  }

  DepthFront front() {
    return front;
  }

  /** Saves ANDs at any depth, and then levels. It also tries the algebraic normal form. */
  void openWithAnds(Xag source, WorkQuota quota) {
    Xag rebuilt = AnfRebuild.apply(source, random.nextLong(), quota.budget().share(0.2));
    front.offer(rebuilt);
    Xag small =
        saveAnds(
            source,
            Integer.MAX_VALUE,
            OPENING_PATIENCE,
            quota.share(needsLevels(source) ? 0.4 : 1));
    saveAllLevels(small, quota);
    if (cost.of(rebuilt) < 2 * cost.of(source) && rebuilt.andCount() != source.andCount()) {
      saveAnds(rebuilt, usualBound(rebuilt), OPENING_PATIENCE, quota);
    }
  }

  /** Restructures the graph as an AIG, saves ANDs without deepening it, and then saves levels. */
  void openWithLevels(Xag source, WorkQuota quota) {
    Xag restructured = restructure(source, quota.share(0.4));
    Xag start = cost.compare(restructured, source) < 0 ? restructured : source;
    saveAllLevels(
        saveAnds(
            start, usualBound(start), OPENING_PATIENCE, quota.share(needsLevels(start) ? 0.3 : 1)),
        quota);
  }

  /** Leaves a good graph of the front for a lesser, the same or a greater depth, over and over. */
  void improve(WorkQuota quota) {
    Xag best = Collections.min(front.graphs(), cost);
    front.offer(tracing.extractExactly(best, usualBound(best), quota.share(0.2)));
    while (quota.remains()) {
      Xag start = pick();
      int move = random.nextInt(10);
      if (cost.excessDepth(start) > 0 || move < (cost.weighsDepth() ? 4 : 1)) {
        Xag shallower = saveLevels(start, quota);
        saveAnds(shallower, usualBound(shallower), PATIENCE, quota);
      } else if (move == 9) {
        Xag restructured = restructure(start, quota.share(0.5));
        saveAnds(restructured, usualBound(start), PATIENCE, quota);
      } else if (cost.weighsDepth() && move < 6) {
        Xag deeper = saveAnds(start, start.andDepth() + 1, PATIENCE, quota);
        Xag shallower = saveLevels(deeper, quota);
        saveAnds(shallower, shallower.andDepth(), PATIENCE, quota);
      } else {
        saveAnds(start, usualBound(start), PATIENCE, quota);
      }
    }
  }

  /** The best graph half of the time, the second best a quarter, and so on. */
  private Xag pick() {
    List<Xag> graphs = front.graphs();
    graphs.sort(cost);
    int rank = cost.weighsDepth() ? Integer.numberOfTrailingZeros(random.nextInt()) : 0;
    return graphs.get(rank < graphs.size() ? rank : 0);
  }

  private boolean needsLevels(Xag graph) {
    return cost.weighsDepth() || cost.excessDepth(graph) > 0;
  }

  private int usualBound(Xag graph) {
    return cost.weighsDepth() ? graph.andDepth() : cost.maxDepth();
  }

  private void saveAllLevels(Xag start, WorkQuota quota) {
    Xag graph = start;
    while (needsLevels(graph) && quota.remains()) {
      Xag shallower = saveLevels(graph, quota);
      if (shallower.andDepth() == graph.andDepth()) {
        return;
      }
      graph = saveAnds(shallower, shallower.andDepth(), OPENING_PATIENCE, quota.share(0.15));
    }
  }

  /** The cheapest shallower graph that balancing finds, or else the same one. */
  private Xag saveLevels(Xag graph, WorkQuota quota) {
    for (int attempt = 0; attempt < BALANCING_TRIES && quota.remains(); attempt++) {
      List<Xag> found = tracing.saveLevels(graph, quota);
      found.forEach(front::offer);
      if (!found.isEmpty()) {
        return Collections.min(found, cost);
      }
    }
    return graph;
  }

  /** Runs rounds until {@code patience} in a row save nothing, and returns the best graph met. */
  private Xag saveAnds(Xag start, int maxDepth, int patience, WorkQuota quota) {
    Xag best = start;
    Xag graph = start;
    for (int idle = 0; idle < patience && quota.remains(); ) {
      graph = tracing.saveAnds(graph, maxDepth, quota);
      front.offer(graph);
      idle = graph.andCount() < best.andCount() ? 0 : idle + 1;
      best = graph.andCount() <= best.andCount() ? graph : best;
    }
    return best;
  }

  /** The AIG passes see don't-cares and equivalences far beyond a window. */
  private Xag restructure(Xag graph, WorkQuota quota) {
    var aig = graph.toAig();
    quota.spend(AIG_WORK_PER_GATE * aig.nodeCount());
    Xag restructured = Xag.of(Recipes.size().apply(aig, quota.budget()));
    front.offer(restructured);
    return restructured;
  }
}
