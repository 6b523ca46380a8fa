package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.loop.SuccessiveHalving;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.StructureSource.Structure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the cost of a mapped netlist. It maps several structures of the whole circuit, races them
 * by successive halving, and spends the rest on the winner. A bandit picks the moves, most of which
 * work on windows and are priced locally. Every netlist that it keeps is proved against the one
 * before, so it may be stopped at any time.
 *
 * <pre>{@code
 * var search = new Resynthesis(model, new Options(engines, policy, seed, workers), (best) -> {});
 * Resynthesis.Result result = search.run(provedNetlist, structures, WorkQuota.of(budget, work));
 * }</pre>
 */
public final class Resynthesis {
  /**
   * What to run.
   *
   * @param policy the model, needed if the transformer is among the engines
   */
  public record Options(
      Set<OptimizerEngine> engines, @Nullable Policy policy, long seed, Workers workers) {}

  /**
   * A proved netlist that costs no more than the first, and what each engine saved on the way to
   * it. The credits add up to the differences in area and in delay.
   */
  public record Result(
      PricedNetlist best,
      Map<OptimizerEngine, Double> savedArea,
      Map<OptimizerEngine, Double> savedDelay) {}

  // Tried on ISCAS-85's c880 and c3540, and on alu4.

  /* Each stage's share of what the stages before it have left. */
  private static final double MAPPING_SHARE = 0.3;
  private static final double RECOMBINATION_SHARE = 0.3;
  private static final double RACE_SHARE = 0.4;

  /** How many of the cheapest entrants are recombined. */
  private static final int RECOMBINED = 3;

  private static final long MAPPING_WORK_PER_GATE = 150 * Work.MICROSECOND;

  /**
   * Who is raced.
   *
   * @param hopeless an entrant that costs this much more than the best is not
   * @param workPerGate the least for an entrant in a round, below which the round tells nothing
   */
  private record Admission(double hopeless, long workPerGate) {}

  private static final Admission FOR_DELAY = new Admission(0.35, 300 * Work.MICROSECOND);

  /** Area falls in small steps, so the order of entrants changes less and more slowly. */
  private static final Admission FOR_AREA = new Admission(0.12, 2500 * Work.MICROSECOND);

  /** Between two proofs, and so about the most that is lost by stopping. */
  private static final long EPOCH_WORK = 400 * Work.MILLISECOND;

  private static final long EPOCH_WORK_PER_GATE = 150 * Work.MICROSECOND;

  /** An epoch on slices is this much longer, since all threads wait for its one proof. */
  private static final int SLICED_EPOCHS = 2;

  /** The searches that counted work is divided among, whatever the number of threads. */
  private static final int COUNTED_SEARCHES = 2;

  private final CostModel model;
  private final Options options;
  private final Consumer<PricedNetlist> listener;
  private final List<LocalSearch> searches = new ArrayList<>();

  /** The listener hears of the best netlist so far, from any thread. */
  public Resynthesis(CostModel model, Options options, Consumer<PricedNetlist> listener) {
    this.model = model;
    this.options = options;
    this.listener = listener;
  }

  /** Takes a proved netlist of the circuit, and other structures of it. */
  public Result run(GateNetlist first, List<Structure> structures, WorkQuota quota) {
    int count = quota.budget().hasDeadline() ? options.workers().threads() : COUNTED_SEARCHES;
    for (int i = 0; i < count; i++) {
      searches.add(new LocalSearch(model, moves(), TruthTables.mix(options.seed(), i)));
    }
    Entrant start = Entrant.startingAt(model.price(first));
    List<Entrant> entrants = enter(start, structures, quota.share(MAPPING_SHARE), quota.budget());
    entrants.set(0, recombined(entrants, quota.share(RECOMBINATION_SHARE)));
    var sliced = new SlicedEpoch(model, searches, options.workers());
    // On slices all threads add to one netlist, so a race would cost it their work.
    Entrant winner =
        sliced.suits(entrants.get(0).priced())
            ? entrants.get(0)
            : race(entrants, quota.share(RACE_SHARE), quota.budget());
    Entrant best =
        quota.budget().hasDeadline() && !sliced.suits(winner.priced())
            ? refineUntilDeadline(winner, quota.budget())
            : refineInLockstep(winner, sliced, quota);
    return new Result(
        best.priced(),
        best.area().amounts(options.engines()),
        best.delay().amounts(options.engines()));
  }

  /** The moves of the chosen engines, in the order in which they are first tried. */
  private List<NetlistMove> moves() {
    var moves = new ArrayList<>(model.moves());
    Policy policy =
        options.engines().contains(OptimizerEngine.TRANSFORMER)
            ? Objects.requireNonNull(options.policy(), "policy")
            : null;
    model.windowPricer().ifPresent(pricer -> moves.addAll(WindowMoves.of(pricer, policy)));
    moves.add(new Remapping(model, false));
    if (model.countsDelay()) {
      moves.add(new Remapping(model, true));
    }
    moves.add(new ExtractionAnnealing(model));
    moves.removeIf(move -> !options.engines().contains(move.engine()));
    return moves;
  }

  /** Maps as many structures as the quota allows. Returns them and the start, cheapest first. */
  private List<Entrant> enter(
      Entrant start, List<Structure> structures, WorkQuota quota, Budget budget) {
    int count = 0;
    while (count < structures.size() && quota.remains()) {
      quota.spend(mappingWork(structures.get(count++)));
    }
    var entrants = new ArrayList<>(List.of(start));
    options
        .workers()
        .map(
            count,
            i ->
                quota.budget().remains()
                    ? enter(start, structures.get(i), budget)
                    : Optional.<Entrant>empty())
        .forEach(entrant -> entrant.ifPresent(entrants::add));
    entrants.sort(Entrant.CHEAPEST_FIRST);
    return entrants;
  }

  private Optional<Entrant> enter(Entrant start, Structure structure, Budget budget) {
    if (mappingWork(structure) > budget.secondsLeft() * Work.SECOND) {
      return Optional.empty();
    }
    return model
        .map(structure.choices(), 0, options.seed(), budget)
        .filter(mapped -> StepProof.holds(structure.choices().get(0), model.logic(mapped), budget))
        .map(mapped -> start.then(structure.shares(), model.price(mapped)));
  }

  private static long mappingWork(Structure structure) {
    return MAPPING_WORK_PER_GATE * structure.choices().stream().mapToLong(Aig::gateCount).sum();
  }

  /** The cheapest entrant, and where only area counts, with the best regions of the next ones. */
  private Entrant recombined(List<Entrant> sorted, WorkQuota quota) {
    Entrant best = sorted.get(0);
    Optional<WindowPricer> pricer = model.windowPricer();
    if (pricer.isPresent() && !model.countsDelay()) {
      var recombiner = new Recombiner(model, pricer.get());
      for (Entrant other : sorted.subList(1, Math.min(RECOMBINED, sorted.size()))) {
        best = recombiner.improve(best, other.priced(), options.seed(), quota);
      }
    }
    return best;
  }

  /** Each round improves all entrants for equal shares of the quota, and drops the worse half. */
  private Entrant race(List<Entrant> sorted, WorkQuota quota, Budget budget) {
    return SuccessiveHalving.winner(
        field(sorted, quota),
        Entrant.CHEAPEST_FIRST,
        quota,
        (field, round) -> {
          listener.accept(field.get(0).priced());
          return runRound(field, round, budget);
        });
  }

  /** The entrants that have a chance, and for which the quota suffices. */
  private List<Entrant> field(List<Entrant> sorted, WorkQuota quota) {
    PricedNetlist best = sorted.get(0).priced();
    Admission admission = model.countsDelay() ? FOR_DELAY : FOR_AREA;
    double each =
        (double) admission.workPerGate() * best.netlist().gates().size() + WindowMoves.SWEEP_WORK;
    int size = sorted.size();
    while (size > 1
        && (sorted.get(size - 1).priced().cost() > best.cost() + admission.hopeless()
            || each * size * SuccessiveHalving.rounds(size)
                > quota.expectedWork(searches.size()))) {
      size--;
    }
    return sorted.subList(0, size);
  }

  /** Each search takes every so-manieth entrant, so that no result depends on the threads. */
  private List<Entrant> runRound(List<Entrant> field, WorkQuota quota, Budget budget) {
    Entrant[] improved = new Entrant[field.size()];
    double seconds = quota.budget().secondsLeft();
    options
        .workers()
        .forEach(
            searches.size(),
            search -> {
              for (int i = search; i < improved.length; i += searches.size()) {
                WorkQuota own = quota.part(improved.length, searches.size(), seconds);
                improved[i] = inEpochs(searches.get(search), field.get(i), own, budget);
              }
            });
    return List.of(improved);
  }

  /** A long round is proved piece by piece, so that stopping it loses little. */
  private static Entrant inEpochs(
      LocalSearch search, Entrant start, WorkQuota quota, Budget budget) {
    Entrant current = start;
    boolean hasMoves = true;
    while (hasMoves && quota.remains()) {
      WorkQuota epoch = quota.share(Math.min(1, epochWork(current) / quota.expectedWork(1)));
      Entrant found = search.improve(current, epoch, budget);
      hasMoves = !(found.equals(current) && epoch.remains());
      current = found;
    }
    return current;
  }

  /**
   * In each epoch the searches shrink a slice each, or else all start from the best netlist, and
   * the best of their results is the next.
   */
  private Entrant refineInLockstep(Entrant start, SlicedEpoch sliced, WorkQuota quota) {
    var seeds = new SplittableRandom(options.seed());
    Budget budget = quota.budget();
    Entrant best = start;
    while (quota.remains() && hasTimeFor(best, budget)) {
      listener.accept(best.priced());
      boolean isSliced = sliced.isDue(best.priced(), budget);
      double work = (isSliced ? SLICED_EPOCHS : 1) * searches.size() * epochWork(best);
      WorkQuota epoch = quota.share(Math.min(1, work / quota.expectedWork(searches.size())));
      if (isSliced) {
        best = sliced.run(best, seeds.nextLong(), epoch, budget);
      } else {
        List<Entrant> copies = Collections.nCopies(searches.size(), best);
        best = Collections.min(runRound(copies, epoch, budget), Entrant.CHEAPEST_FIRST);
      }
      if (!budget.hasDeadline()) {
        // With no move to make, nothing else would use the quota up.
        quota.spend(Math.max(Work.MILLISECOND, (long) epoch.expectedWork(1)));
      }
    }
    return best;
  }

  /** Without waiting: each search goes on from the best that any has proved. */
  private Entrant refineUntilDeadline(Entrant start, Budget budget) {
    var best = new Incumbent(start);
    options
        .workers()
        .forEach(
            searches.size(),
            search -> {
              for (Entrant from = best.offer(start); hasTimeFor(from, budget); ) {
                listener.accept(from.priced());
                var epoch = WorkQuota.of(budget.atMost(epochWork(from) / Work.SECOND), 0);
                Entrant found = searches.get(search).improve(from, epoch, budget);
                if (found.equals(from) && epoch.remains()) {
                  return; // No move fits in the time that is left.
                }
                from = best.offer(found);
              }
            });
    return best.offer(start);
  }

  /** The best entrant of several threads. */
  private static final class Incumbent {
    private Entrant best;

    Incumbent(Entrant start) {
      best = start;
    }

    /** Returns the entrant itself unless another costs less. */
    synchronized Entrant offer(Entrant entrant) {
      best = entrant.priced().isNoWorseThan(best.priced()) ? entrant : best;
      return best;
    }
  }

  private static boolean hasTimeFor(Entrant entrant, Budget budget) {
    return budget.remains() && budget.secondsLeft() * Work.SECOND > epochWork(entrant) / 8;
  }

  private static double epochWork(Entrant entrant) {
    return Math.max(EPOCH_WORK, EPOCH_WORK_PER_GATE * entrant.priced().netlist().gates().size());
  }
}
