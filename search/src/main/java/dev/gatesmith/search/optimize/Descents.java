package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Workers;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Seeks the least depth by lowering the same start again and again, since one descent often sticks
 * a level or two above another.
 */
final class Descents {
  /** Tries in a row that save no level, after which a descent ends. */
  private static final int PATIENCE = 60;

  private static final int MAX_DESCENTS_PER_THREAD = 4;

  private final Optimizer.Options options;
  private final IntConsumer progress;

  Descents(Optimizer.Options options, IntConsumer progress) {
    this.options = options;
    this.progress = progress;
  }

  /**
   * Only a deadline gives each thread descents of its own: counted work would be divided among
   * them, and a large graph keeps them busy with its parts.
   */
  Attempt run(Attempt start, Quota quota) {
    Workers workers = options.workers();
    if (!quota.budget().hasDeadline() || Lowering.isLarge(start.best())) {
      return bestOfSeveral(start, options, quota);
    }
    List<Attempt> starts = Stream.generate(start::branch).limit(workers.threads()).toList();
    return Collections.min(
        workers.map(starts.size(), i -> bestOfSeveral(starts.get(i), options.onOneThread(), quota)),
        Attempt.SHALLOWEST_FIRST);
  }

  private Attempt bestOfSeveral(Attempt start, Optimizer.Options own, Quota quota) {
    var lowering = new Lowering(Tactics.forRounds(start.graph(), own), own, this::report);
    Attempt best = start;
    for (int i = 0; i < MAX_DESCENTS_PER_THREAD && quota.remains(); i++) {
      Attempt end = lowering.run(start, 0, PATIENCE, quota);
      best = end.isShallowerThan(best) ? end : best;
    }
    return best;
  }

  private synchronized void report(int gates) {
    progress.accept(gates);
  }
}
