package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs lanes side by side, and has them meet twice to go on from the best circuit of all. */
final class Lanes {
  /** Without a deadline the number is fixed, so that the result does not depend on the threads. */
  private static final int COUNTED_LANES = 2;

  private static final int MOST_LANES = 16;
  private static final long MEMORY_PER_LANE = 500L << 20;

  /** After this share of the search the best is optimized exactly, for a share of what is left. */
  private static final double INTERMISSION = 0.5;

  private static final double INTERMISSION_SHARE = 0.3;

  /** After this share of the search, every lane polishes the best circuit of all. */
  private static final double JOINING = 0.9;

  /**
   * What the lanes found.
   *
   * @param isMostlyUndecided whether SAT left most of its questions about the ceilings open
   */
  record Found(List<Candidate> candidates, boolean isMostlyUndecided) {}

  private final Plan plan;
  private final Approximator.Options options;
  private final Workers workers;
  private final SplittableRandom seeds;
  private final Budget budget;
  private final int count;
  private final Progress progress;

  Lanes(
      Plan plan,
      Approximator.Options options,
      SplittableRandom seeds,
      Budget budget,
      Approximator.Listener listener) {
    this.plan = plan;
    this.options = options;
    this.seeds = seeds;
    this.budget = budget;
    workers = options.workers();
    long room = Math.max(1, Runtime.getRuntime().maxMemory() / MEMORY_PER_LANE);
    count =
        budget.hasDeadline()
            ? (int) Math.min(Math.min(workers.threads(), MOST_LANES), room)
            : COUNTED_LANES;
    progress = new Progress(count, listener);
  }

  /**
   * Searches from the exact circuit.
   *
   * @param earlier the result for tighter bounds, to start from
   * @param work what each lane may do
   */
  Found search(Candidate origin, @Nullable Candidate earlier, double work) {
    List<Lane> lanes = start(origin, earlier, work);
    resumeAfterPasses(lanes);
    Candidate best = bestOf(lanes);
    workers.forEach(count, index -> lanes.get(index).polish(best));
    return new Found(
        lanes.stream().flatMap(lane -> lane.front().stream()).toList(),
        lanes.get(0).isMostlyUndecided());
  }

  private List<Lane> start(Candidate origin, @Nullable Candidate earlier, double work) {
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(count).toList();
    return workers.map(
        count,
        index -> {
          var lane = new Lane(origin, plan, options, work, randoms.get(index), budget);
          lane.listen(() -> progress.update(index, lane));
          lane.descend(
              earlier == null ? origin : lane.admit(earlier.graph(), earlier.credits()),
              INTERMISSION);
          return lane;
        });
  }

  private void resumeAfterPasses(List<Lane> lanes) {
    Candidate first = bestOf(lanes);
    Budget intermission = budget.share(INTERMISSION_SHARE);
    Aig tidied =
        new Passes(plan.requirements.maxDepth())
            .optimize(
                first.graph(),
                options,
                seeds.nextLong(),
                intermission,
                () -> progress.update(0, lanes.get(0)));
    Credits credits = first.credits().raisedTo(Engine.PASSES, tidied.gateCount());
    workers.forEach(
        count,
        index -> {
          Lane lane = lanes.get(index);
          lane.resume(List.of(first, lane.admit(tidied, credits)), JOINING);
        });
  }

  private static Candidate bestOf(List<Lane> lanes) {
    return Collections.min(lanes.stream().map(Lane::best).toList(), Candidate.CHEAPEST_FIRST);
  }

  /** Tells the listener of all lanes as one. */
  private static final class Progress {
    private final double[] sharesDone;
    private final Approximator.Listener listener;
    private double leastCost = Double.POSITIVE_INFINITY;

    Progress(int lanes, Approximator.Listener listener) {
      sharesDone = new double[lanes];
      this.listener = listener;
    }

    synchronized void update(int index, Lane lane) {
      sharesDone[index] = Math.min(1, lane.shareDone());
      leastCost = Math.min(leastCost, lane.best().cost());
      listener.progressed(leastCost, Arrays.stream(sharesDone).average().orElse(1));
    }
  }
}
