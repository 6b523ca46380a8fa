package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.Scripts;
import dev.gatesmith.passes.decompose.Decomposition;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Optimizes many decompositions of a circuit of few inputs side by side, and drops the worse half
 * after each heat. Local moves seldom leave the family of structures that they start in.
 */
final class Race {
  private static final int MAX_ENTRANTS = 64;

  /* What the whole race must afford for each node of each entrant, and for each word of its table. */
  private static final int WORK_PER_NODE = 300;
  private static final int WORK_PER_WORD = 8;

  /** The most that making the starts may take of the race's time, and is counted as of its work. */
  private static final double STARTS_SHARE = 0.25;

  private static final Comparator<Attempt> SMALLEST_FIRST =
      Comparator.comparingInt((Attempt attempt) -> attempt.best().gateCount())
          .thenComparingInt(Attempt::bestDepth);

  private final Attempt leader;
  private final Optimizer.Options options;
  private final DepthLimit limit;
  private final IntConsumer progress;
  private int fewestGates;

  Race(Attempt leader, Optimizer.Options options, DepthLimit limit, IntConsumer progress) {
    this.leader = leader;
    this.options = options;
    this.limit = limit;
    this.progress = progress;
    fewestGates = leader.best().gateCount();
  }

  /** The winner, which is no worse than the leader; the leader if no race can be afforded. */
  Attempt run(Quota quota) {
    Aig graph = leader.best();
    if (!Decomposition.suits(graph)) {
      return leader;
    }
    double perEntrant =
        (WORK_PER_NODE + (double) WORK_PER_WORD * TruthTables.words(graph.inputCount()))
            * graph.nodeCount();
    double affordable = quota.expectedWork(options.workers().threads()) / perEntrant;
    int entrants = (int) Math.min(MAX_ENTRANTS, affordable);
    if (entrants < 2) {
      return leader;
    }
    List<Attempt> field = starts(entrants, quota.budget().share(STARTS_SHARE));
    quota.spend((long) (STARTS_SHARE * entrants * perEntrant));
    while (field.size() > 1) {
      int heatsLeft = Integer.SIZE - Integer.numberOfLeadingZeros(field.size() - 1);
      heat(field, quota.share(1.0 / heatsLeft));
      field = field.stream().sorted(ranking()).limit((field.size() + 1) / 2).toList();
    }
    // Where depth ranks first, the winner may be larger than the leader was.
    Attempt winner = field.get(0);
    winner.switchTo(Engine.PASSES, winner.best());
    return winner;
  }

  private Comparator<Attempt> ranking() {
    return options.objective() == Objective.DEPTH ? Attempt.SHALLOWEST_FIRST : SMALLEST_FIRST;
  }

  /** The leader, and the decompositions that could be made to keep to the limit. */
  private List<Attempt> starts(int count, Budget budget) {
    long seed = leader.nextSeed();
    List<Optional<Attempt>> others =
        options.workers().map(count - 1, i -> start(TruthTables.mix(seed, i), budget));
    return Stream.concat(Stream.of(leader), others.stream().flatMap(Optional::stream)).toList();
  }

  private Optional<Attempt> start(long seed, Budget budget) {
    if (!budget.remains()) {
      return Optional.empty();
    }
    Aig graph = leader.best();
    report(graph.gateCount());
    return Decomposition.of(graph, seed, budget)
        .map(each -> Scripts.tidy(seed).apply(each, budget))
        .map(each -> Scripts.shallowAgain(graph, limit, seed).apply(each, budget))
        .filter(each -> limit.permits(graph, each))
        .map(each -> leader.restartedFrom(each, seed));
  }

  private void heat(List<Attempt> field, Quota quota) {
    Workers workers = options.workers();
    double seconds = quota.budget().secondsLeft();
    workers.forEach(
        field.size(),
        i -> {
          Attempt attempt = field.get(i);
          Quota own = quota.part(field.size(), workers.threads(), seconds);
          attempt.improve(
              Tactics.forHeat(attempt.graph(), options), () -> limit, own, this::report);
        });
  }

  private synchronized void report(int gates) {
    fewestGates = Math.min(fewestGates, gates);
    progress.accept(fewestGates);
  }
}
