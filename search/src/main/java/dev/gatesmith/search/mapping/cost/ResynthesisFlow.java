package dev.gatesmith.search.mapping.cost;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.resubstitute.TimedLuts;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.lut.LutFlow;
import dev.gatesmith.search.mapping.lut.LutSearch;
import dev.gatesmith.search.mapping.structure.PortLevels;
import dev.gatesmith.search.mapping.structure.StartingStructures;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.CostModel;
import dev.gatesmith.search.resynthesis.PricedNetlist;
import dev.gatesmith.search.resynthesis.Resynthesis;
import dev.gatesmith.search.resynthesis.StructureSource;
import dev.gatesmith.search.resynthesis.StructureSource.Structure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The whole of {@code map --time}: makes the usual netlist while other threads build structures to
 * race against it, and then runs {@link Resynthesis} on the target's cost.
 *
 * <pre>{@code
 * var flow = new ResynthesisFlow(options, Budget.ofSeconds(10), (netlist, done) -> {});
 * ResynthesisFlow.Result result = flow.mapToLuts(design, new LutFlow(settings, 6));
 * }</pre>
 *
 * @param budget with a deadline, the search runs until then; without, it does counted work
 */
public record ResynthesisFlow(Resynthesis.Options options, Budget budget, Listener listener) {
  /** Hears of the best netlist so far, from any thread. */
  @FunctionalInterface
  public interface Listener {
    void progressed(PricedNetlist best, double shareDone);
  }

  /** The best netlist, and what each engine saved over the usual one. */
  public record Result(
      MappingFlow.Result mapped,
      Map<OptimizerEngine, Double> savedArea,
      Map<OptimizerEngine, Double> savedDelay) {}

  /** One target: its usual flow, its timer, and its cost once the usual netlist is known. */
  private record Target(
      Supplier<MappingFlow.Result> usual,
      Function<GateNetlist, Timing> timer,
      Function<Timing, CostModel> cost,
      StartingStructures starts) {}

  private record Opening(MappingFlow.Result usual, CostModel model, List<Structure> structures) {}

  private static final long WORK_PER_GATE = 4 * Work.MILLISECOND;
  private static final long MAX_WORK = 20 * Work.SECOND;

  /** Kept for timing the result. */
  private static final double FINISHING_SECONDS_PER_GATE = 4e-6;

  public Result mapToLuts(Design design, LutFlow flow) {
    MappingSettings settings = flow.settings();
    LutTarget target = LutTarget.uniform(flow.lutInputs());
    return run(
        design.logic(),
        new Target(
            () -> flow.map(design, budget, options.workers()),
            Timing::ofLuts,
            usual -> new LutCost(target, cost(settings, usual), settings.bufferedOutputs(design)),
            StartingStructures.forLuts(
                options.engines(), countsDelay(settings), new PortLevels(design.logic()))));
  }

  /** For a target with its own areas, delays and boxes. */
  public LutSearch.Result mapToLuts(Aig source, LutSearch.Options luts) {
    CostFunction cost = luts.goal().costFunction();
    Supplier<MappingFlow.Result> usual =
        () -> {
          LutSearch.Result result = LutSearch.map(source, luts, budget, options.workers());
          GateNetlist gates = result.luts().netlist();
          return new MappingFlow.Result(gates, Timing.ofLuts(gates), result.outcome(), true);
        };
    var starts =
        StartingStructures.forLuts(options.engines(), cost.countsDelay(), new PortLevels(source));
    Function<Timing, CostModel> model =
        any -> new LutCost(luts.target(), cost, luts.bufferedOutputs());
    MappingFlow.Result best =
        run(source, new Target(usual, Timing::ofLuts, model, starts)).mapped();
    return new LutSearch.Result(TimedLuts.of(best.gates(), luts.target()), best.outcome());
  }

  /** With the library's fixed pin delays. */
  public Result mapToCells(Design design, CellFlow flow, CellLibrary library) {
    MappingSettings settings = flow.settings();
    return run(
        design.logic(),
        new Target(
            () -> flow.of(design, library, new CellMapper(library)).map(design.logic(), budget),
            netlist -> Timing.ofCells(netlist, library),
            usual -> new CellCost(library, cost(settings, usual), settings.bufferedOutputs(design)),
            StartingStructures.forCells(
                options.engines(),
                countsDelay(settings),
                new PortLevels(design.logic()),
                options.workers())));
  }

  /** The constraints hold the settings' required time, if there is one. */
  public Result mapUnderLoad(Design design, TimedFlow flow, TimingConstraints constraints) {
    MappingSettings settings = flow.cells().settings();
    BitSet buffered = settings.bufferedOutputs(design);
    TimingGoal goal = TimedFlow.goal(settings, constraints);
    Function<Timing, CostModel> cost =
        usual ->
            settings.relaxation().isPresent()
                ? new TimedCost(
                    flow,
                    constraints.withRequiredTime(usual.delay()),
                    TimingGoal.REQUIRED_TIMES,
                    buffered,
                    budget)
                : new TimedCost(flow, constraints, goal, buffered, budget);
    var levels = new PortLevels(constraints, flow.sizes().stageDelay());
    return run(
        design.logic(),
        new Target(
            () -> flow.map(design, constraints, budget, options.workers()),
            netlist -> Timing.underLoad(netlist, flow.library(), constraints),
            cost,
            StartingStructures.forCells(
                options.engines(), goal.countsDelay(), levels, options.workers())));
  }

  /**
   * With no objective, the least delay at any price would double the area of many circuits. So the
   * search seeks the least product, and is never slower than the usual netlist.
   */
  private static CostFunction cost(MappingSettings settings, Timing usual) {
    if (settings.setsTheDelay()) {
      return new CostFunction(settings.requiredTime().orElse(usual.delay()), 0);
    }
    return switch (settings.objective()) {
      case AUTOMATIC -> new CostFunction(usual.delay(), 1);
      case DELAY -> CostFunction.DELAY;
      case AREA -> CostFunction.AREA;
      case BALANCED -> new CostFunction(Double.POSITIVE_INFINITY, 1);
    };
  }

  private static boolean countsDelay(MappingSettings settings) {
    return settings.setsTheDelay() || settings.objective() != MappingSettings.Objective.AREA;
  }

  private Result run(Aig source, Target target) {
    double seconds =
        Math.max(0, budget.secondsLeft() - FINISHING_SECONDS_PER_GATE * source.gateCount());
    long work = Math.min(MAX_WORK, WORK_PER_GATE * source.gateCount());
    WorkQuota quota = WorkQuota.of(budget.atMost(seconds), work);
    double sourceSeconds = target.starts().timeShare(source, seconds) * seconds;
    long sourceWork = (long) (StartingStructures.USUAL_SHARE * work);
    Supplier<WorkQuota> share =
        () -> WorkQuota.of(quota.budget().atMost(sourceSeconds), sourceWork);
    Opening opening = open(source, target, share);
    if (opening.usual().outcome() != NetlistProof.Outcome.PROVED) {
      return new Result(opening.usual(), Map.of(), Map.of());
    }
    boolean isTimed = budget.hasDeadline() && seconds > 0;
    Consumer<PricedNetlist> progress =
        best ->
            listener.progressed(
                best, isTimed ? 1 - quota.budget().secondsLeft() / seconds : quota.shareSpent());
    Resynthesis.Result found =
        new Resynthesis(opening.model(), options, progress)
            .run(opening.usual().gates(), opening.structures(), quota);
    GateNetlist gates = found.best().netlist();
    Timing timing = target.timer().apply(gates);
    return new Result(
        new MappingFlow.Result(gates, timing, NetlistProof.Outcome.PROVED, true),
        found.savedArea(),
        found.savedDelay());
  }

  /** Runs the usual flow and each source of structures as tasks side by side. */
  private Opening open(Aig source, Target target, Supplier<WorkQuota> share) {
    List<StructureSource> sources = target.starts().sources();
    var families = new ArrayList<>(Collections.nCopies(sources.size(), List.<Structure>of()));
    var usual = new ArrayList<Opening>();
    IntConsumer task =
        index -> {
          WorkQuota quota = share.get();
          if (index == 0) {
            MappingFlow.Result mapped = target.usual().get();
            usual.add(new Opening(mapped, target.cost().apply(mapped.timing()), List.of()));
          } else if (quota.remains()) {
            families.set(
                index - 1, sources.get(index - 1).structures(source, quota, options.seed()));
          }
        };
    options.workers().forEach(sources.size() + 1, task);
    return new Opening(usual.get(0).usual(), usual.get(0).model(), interleave(families));
  }

  /** Each family's first, then each one's second, and so on. */
  private static List<Structure> interleave(List<List<Structure>> families) {
    var all = new ArrayList<Structure>();
    int longest = families.stream().mapToInt(List::size).max().orElse(0);
    for (int rank = 0; rank < longest; rank++) {
      for (List<Structure> family : families) {
        if (rank < family.size()) {
          all.add(family.get(rank));
        }
      }
    }
    return all;
  }
}
