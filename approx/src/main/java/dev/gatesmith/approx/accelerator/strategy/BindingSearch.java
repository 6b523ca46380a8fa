package dev.gatesmith.approx.accelerator.strategy;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Runs a strategy in stages, between which the caller may move the target. */
public final class BindingSearch {
  /** Without a deadline the number is fixed, so that the result does not depend on the threads. */
  private static final int COUNTED_CHAINS = 2;

  private static final int MOST_CHAINS = 16;

  /** The shares of the search at which its stages end. */
  private static final double[] STAGES = {0, 0.35, 0.7, 1};

  private static final double OPENING_SHARE = 0.7;

  private final DesignSpace space;
  private final Workers workers;
  private final SplittableRandom seeds;
  private final Runnable afterEachStage;

  public BindingSearch(DesignSpace space, Workers workers, long seed, Runnable afterEachStage) {
    this.space = space;
    this.workers = workers;
    this.afterEachStage = afterEachStage;
    seeds = new SplittableRandom(seed);
  }

  /**
   * Leaves its designs in the space's front. Returns the fidelity, if forests were trained.
   *
   * @param budget Jump Search brings most of the saving, so it may take most of this
   * @param share of the time then left, for the strategy
   * @param work for the strategy, if there is no deadline
   */
  public Optional<Fidelity> run(Strategy strategy, Budget budget, double share, long work) {
    WorkQuota opening = WorkQuota.of(budget.share(OPENING_SHARE), Long.MAX_VALUE);
    List<Impact> impacts = Impact.measure(space, opening);
    JumpSearch.run(space, impacts, opening);
    afterEachStage.run();
    WorkQuota quota = WorkQuota.of(budget.share(share), work);
    if (impacts.stream().allMatch(impact -> impact.ladder().size() == 1)) {
      return Optional.empty();
    }
    return switch (strategy) {
      case JUMP -> {
        // The target may have moved.
        JumpSearch.run(space, impacts, quota);
        yield Optional.empty();
      }
      case LEARN -> {
        var climbing = new LearnedClimbing(space, impacts, seeds.nextLong());
        climbing.run(quota);
        yield climbing.fidelity();
      }
      case EVOLVE -> {
        new GeneticBinding(space, impacts, seeds.nextLong()).run(quota);
        yield Optional.empty();
      }
      case ANNEAL -> {
        anneal(impacts, quota);
        yield Optional.empty();
      }
    };
  }

  /** The best so far within the target, or else the exact one. */
  static int[] bestBinding(DesignSpace space) {
    return space.front().bestWithin(1).map(Design::binding).orElse(new int[space.operatorCount()]);
  }

  /** In each stage, all chains go on from the best design so far. */
  private void anneal(List<Impact> impacts, WorkQuota quota) {
    BindingAnnealer.tryEqualErrors(space, impacts, quota);
    int chains =
        quota.budget().hasDeadline() ? Math.min(MOST_CHAINS, workers.threads()) : COUNTED_CHAINS;
    for (int stage = 1; stage < STAGES.length && quota.remains(); stage++) {
      double from = STAGES[stage - 1];
      double to = STAGES[stage];
      WorkQuota share = quota.share((to - from) / (1 - from));
      double seconds = share.budget().secondsLeft();
      int[] start = bestBinding(space);
      List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(chains).toList();
      workers
          .map(
              chains,
              chain -> {
                DesignSpace own = space.fork();
                new BindingAnnealer(own, randoms.get(chain))
                    .run(start, from, to, share.part(chains, chains, seconds));
                return own;
              })
          .forEach(space::join);
      afterEachStage.run();
    }
  }
}
