package dev.gatesmith.search.xag;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.search.optimize.OptimizerEffort;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Optimizes an XOR-AND graph for encrypted computation. Several searches run side by side, and pool
 * their fronts between stages. In the first stage some save ANDs first and the others levels.
 *
 * <pre>{@code
 * var options = new Options(new XagCost(true, maxDepth), OptimizerEffort.DEFAULT, true, 1, workers);
 * Xag best = XagOptimizer.optimize(source, options, budget, (graph, done) -> {}).best();
 * }</pre>
 */
public final class XagOptimizer {
  /** Without a deadline the count is fixed, so that the result does not depend on the threads. */
  private static final int LEAST_SEARCHES = 2;

  private static final int STAGES = 8;

  /** The most that the first stage may take. It ends sooner once its passes gain nothing. */
  private static final double OPENING_SHARE = 0.6;

  /**
   * How to search.
   *
   * @param traces whether the e-graph outlives a round
   */
  public record Options(
      XagCost cost, OptimizerEffort effort, boolean traces, long seed, Workers workers) {}

  /**
   * What was found.
   *
   * @param best costs no more than the source, unless that was needed to lower the depth to its
   *     limit
   * @param front the Pareto front of AND depth and ANDs, by rising depth
   */
  public record Result(Xag best, List<Xag> front) {}

  /** Hears of the best graph after each stage, on the calling thread. */
  public interface Listener {
    void progressed(Xag best, double shareDone);
  }

  private XagOptimizer() {}

  public static Result optimize(Xag source, Options options, Budget budget, Listener listener) {
    int threads = options.workers().threads();
    boolean runsToDeadline = budget.hasDeadline() && options.effort() != OptimizerEffort.FAST;
    int count = runsToDeadline ? Math.max(LEAST_SEARCHES, threads) : LEAST_SEARCHES;
    var seeds = new SplittableRandom(options.seed());
    List<XagSearch> searches =
        Stream.generate(
                () -> new XagSearch(options.cost(), options.traces(), seeds.nextLong(), budget))
            .limit(count)
            .toList();
    var front = new DepthFront();
    front.offer(source);
    // Counted work with the deadline as a mere cut-off, where the search need not fill the time.
    Budget clock =
        runsToDeadline ? budget : Budget.unlimited().cancelledBy(() -> !budget.remains());
    var quota = WorkQuota.of(clock, work(source, options.effort()));
    for (int stage = 0; stage < STAGES && quota.remains() && hasRoom(front, options); stage++) {
      boolean opens = stage == 0;
      WorkQuota share = quota.share(opens ? OPENING_SHARE : 1.0 / (STAGES - stage));
      double seconds = share.budget().secondsLeft();
      options
          .workers()
          .forEach(
              count,
              index -> {
                WorkQuota own = share.part(count, threads, seconds);
                XagSearch search = searches.get(index);
                front.graphs().forEach(search.front()::offer);
                if (!opens) {
                  search.improve(own);
                } else if (index % 2 == 0) {
                  search.openWithAnds(source, own);
                } else {
                  search.openWithLevels(source, own);
                }
              });
      searches.forEach(search -> search.front().graphs().forEach(front::offer));
      listener.progressed(Collections.min(front.graphs(), options.cost()), (stage + 1.0) / STAGES);
    }
    return new Result(Collections.min(front.graphs(), options.cost()), front.graphs());
  }

  /** A graph without ANDs cannot be improved. */
  private static boolean hasRoom(DepthFront front, Options options) {
    return Collections.min(front.graphs(), options.cost()).andCount() > 0;
  }

  /** Grows with the circuit, so that each gate is visited about as often, up to a limit. */
  private static long work(Xag source, OptimizerEffort effort) {
    long fast = Math.min(Work.MILLISECOND * source.nodeCount(), 20 * Work.SECOND);
    return switch (effort) {
      case FAST -> fast;
      case DEFAULT -> Work.SECOND + 8 * fast;
      case MAX -> 8 * (Work.SECOND + 8 * fast);
    };
  }
}
