package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Runs {@link DepthReduction} several times from the same start and keeps the shallowest result,
 * since single runs often end a level or two apart.
 */
final class DepthRestarts {
  /** A run ends after this many consecutive iterations that save no level. */
  private static final int PATIENCE = 60;

  private static final int MAX_RESTARTS_PER_THREAD = 4;

  private final Optimizer.Options options;
  private final IntConsumer progress;

  DepthRestarts(Optimizer.Options options, IntConsumer progress) {
    this.options = options;
    this.progress = progress;
  }

  /**
   * Threads make independent runs only under a deadline and on a small graph. Counted work would
   * only be divided among them, and a large graph already uses them for its partitions.
   */
  SearchState run(SearchState start, WorkQuota quota) {
    Workers workers = options.workers();
    if (!quota.budget().hasDeadline() || DepthReduction.isLarge(start.best())) {
      return bestOfSeveral(start, options, quota);
    }
    List<SearchState> starts = Stream.generate(start::branch).limit(workers.threads()).toList();
    return Collections.min(
        workers.map(starts.size(), i -> bestOfSeveral(starts.get(i), options.onOneThread(), quota)),
        SearchState::compare);
  }

  private SearchState bestOfSeveral(SearchState start, Optimizer.Options own, WorkQuota quota) {
    var reduction =
        new DepthReduction(Moves.forDepthReduction(start.graph(), own), own, this::report);
    SearchState best = start;
    for (int i = 0; i < MAX_RESTARTS_PER_THREAD && quota.remains(); i++) {
      SearchState end = reduction.run(start, 0, PATIENCE, quota);
      best = end.isBetterThan(best) ? end : best;
    }
    return best;
  }

  private synchronized void report(int gates) {
    progress.accept(gates);
  }
}
