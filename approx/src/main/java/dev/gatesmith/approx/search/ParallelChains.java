package dev.gatesmith.approx.search;

import dev.gatesmith.approx.engine.ExactPasses;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.search.GainLedger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs annealing chains in parallel. They synchronize twice, to continue from the best circuit of
 * all.
 */
public final class ParallelChains {
  /** Without a deadline the number is fixed, so that the result does not depend on the threads. */
  private static final int COUNTED_CHAINS = 2;

  private static final int MOST_CHAINS = 16;
  private static final long MEMORY_PER_CHAIN = 500L << 20;

  /** After this share of the search the best is optimized exactly, for a share of what is left. */
  private static final double REOPTIMIZE_AT = 0.5;

  private static final double REOPTIMIZE_SHARE = 0.3;

  /** After this share of the search, every chain polishes the best circuit of all. */
  private static final double POLISH_AT = 0.9;

  /**
   * What the chains found.
   *
   * @param isUndecided whether SAT left many worst-case proofs undecided
   * @param steps the annealing steps of one chain
   */
  public record Found(List<Candidate> candidates, boolean isUndecided, long steps) {}

  private final Plan plan;
  private final SearchOptions options;
  private final Workers workers;
  private final SplittableRandom seeds;
  private final Budget budget;
  private final int count;
  private final Progress progress;

  public ParallelChains(
      Plan plan,
      SearchOptions options,
      SplittableRandom seeds,
      Budget budget,
      ProgressListener listener) {
    this.plan = plan;
    this.options = options;
    this.seeds = seeds;
    this.budget = budget;
    workers = options.workers();
    long room = Math.max(1, Runtime.getRuntime().maxMemory() / MEMORY_PER_CHAIN);
    count =
        budget.hasDeadline()
            ? (int) Math.min(Math.min(workers.threads(), MOST_CHAINS), room)
            : COUNTED_CHAINS;
    progress = new Progress(count, listener);
  }

  /** Searches without a truncated form. */
  public Found search(Candidate origin, @Nullable Candidate earlier, double work) {
    return search(origin, null, earlier, work);
  }

  /**
   * Searches from the exact circuit, or from a cheaper one.
   *
   * @param truncated a validated truncated form
   * @param earlier the result for tighter bounds
   * @param work what each chain may do
   */
  public Found search(
      Candidate origin, @Nullable Candidate truncated, @Nullable Candidate earlier, double work) {
    List<Candidate> fresh =
        IntStream.range(0, count).mapToObj(index -> freshStart(index, origin, truncated)).toList();
    List<AnnealingChain> chains =
        start(origin, fresh, plan.anchor.isPresent() ? null : earlier, work);
    resumeAfterPasses(chains, fresh);
    Candidate best = bestOf(chains);
    workers.forEach(count, index -> chains.get(index).polish(best));
    return new Found(
        chains.stream().flatMap(chain -> chain.front().stream()).toList(),
        chains.get(0).isOftenUndecided(),
        chains.get(0).steps());
  }

  /**
   * Annealing can end below a truncated form by ways that do not lead through it, so every second
   * chain keeps to the exact circuit. Under an anchor, nothing of that could be proved.
   */
  private Candidate freshStart(int chain, Candidate origin, @Nullable Candidate truncated) {
    return truncated != null && (plan.anchor.isPresent() || chain % 2 == 0) ? truncated : origin;
  }

  private List<AnnealingChain> start(
      Candidate origin, List<Candidate> fresh, @Nullable Candidate earlier, double work) {
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(count).toList();
    return workers.map(
        count,
        index -> {
          var chain = new AnnealingChain(origin, plan, options, work, randoms.get(index), budget);
          chain.listen(() -> progress.update(index, chain));
          Candidate start = fresh.get(index);
          if (earlier != null) {
            Candidate admitted = chain.admit(earlier.graph(), earlier.credits());
            start = !start.equals(origin) && start.cost() < admitted.cost() ? start : admitted;
          }
          chain.descend(start, REOPTIMIZE_AT);
          return chain;
        });
  }

  private void resumeAfterPasses(List<AnnealingChain> chains, List<Candidate> fresh) {
    Candidate first = bestOf(chains);
    Budget time = budget.share(REOPTIMIZE_SHARE);
    Aig optimized =
        new ExactPasses(plan.requirements.maxDepth())
            .optimize(
                first.graph(),
                options,
                seeds.nextLong(),
                time,
                () -> progress.update(0, chains.get(0)));
    GainLedger<Engine> credits = first.credits().credit(Engine.PASSES, optimized.gateCount());
    workers.forEach(
        count,
        index -> {
          AnnealingChain chain = chains.get(index);
          chain.resume(
              List.of(first, chain.admit(optimized, credits)), fresh.get(index), POLISH_AT);
        });
  }

  private static Candidate bestOf(List<AnnealingChain> chains) {
    return Collections.min(
        chains.stream().map(AnnealingChain::best).toList(), Candidate.CHEAPEST_FIRST);
  }

  /** Reports the progress of all chains as one. */
  private static final class Progress {
    private final double[] sharesDone;
    private final ProgressListener listener;
    private double leastCost = Double.POSITIVE_INFINITY;

    Progress(int chains, ProgressListener listener) {
      sharesDone = new double[chains];
      this.listener = listener;
    }

    synchronized void update(int index, AnnealingChain chain) {
      sharesDone[index] = Math.min(1, chain.shareDone());
      leastCost = Math.min(leastCost, chain.best().cost());
      listener.progressed(leastCost, Arrays.stream(sharesDone).average().orElse(1));
    }
  }
}
