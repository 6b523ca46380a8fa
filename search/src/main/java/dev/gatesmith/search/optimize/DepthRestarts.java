package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Seeks the least depth by reduction the same start again and again, since one descent often sticks
 * a level or two above another.
 */
final class DepthRestarts {
  /** Tries in a row that save no level, after which a descent ends. */
  private static final int PATIENCE = 60;

  private static final int MAX_RESTARTS_PER_THREAD = 4;

  private final Optimizer.Options options;
  private final IntConsumer progress;

  DepthRestarts(Optimizer.Options options, IntConsumer progress) {
    this.options = options;
    this.progress = progress;
  }

  /**
   * Only a deadline gives each thread descents of its own: counted work would be divided among
   * them, and a large graph keeps them busy with its parts.
   */
  SearchState run(SearchState start, WorkQuota quota) {
    Workers workers = options.workers();
    if (!quota.budget().hasDeadline() || DepthReduction.isLarge(start.best())) {
      return bestOfSeveral(start, options, quota);
    }
    List<SearchState> starts = Stream.generate(start::branch).limit(workers.threads()).toList();
    return Collections.min(
        workers.map(starts.size(), i -> bestOfSeveral(starts.get(i), options.onOneThread(), quota)),
        SearchState.SHALLOWEST_FIRST);
  }

  private SearchState bestOfSeveral(SearchState start, Optimizer.Options own, WorkQuota quota) {
    var reduction = new DepthReduction(Moves.forRounds(start.graph(), own), own, this::report);
    SearchState best = start;
    for (int i = 0; i < MAX_RESTARTS_PER_THREAD && quota.remains(); i++) {
      SearchState end = reduction.run(start, 0, PATIENCE, quota);
      best = end.isShallowerThan(best) ? end : best;
    }
    return best;
  }

  private synchronized void report(int gates) {
    progress.accept(gates);
  }
}
