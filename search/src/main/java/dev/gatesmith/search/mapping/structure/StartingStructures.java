package dev.gatesmith.search.mapping.structure;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.decompose.Decomposition;
import dev.gatesmith.passes.dependency.GlobalResubstitution;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.optimize.Optimizer;
import dev.gatesmith.search.optimize.OptimizerEffort;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.StepProof;
import dev.gatesmith.search.resynthesis.StructureSource;
import dev.gatesmith.search.resynthesis.StructureSource.Structure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The built-in {@link StructureSource}s: the smallest, ever shallower ones, and decompositions.
 *
 * @param isForCellArea whether the target is cells, and only their area counts
 * @param workers for the smallest structure
 */
public record StartingStructures(
    Set<OptimizerEngine> engines,
    boolean countsDelay,
    PortLevels levels,
    boolean isForCellArea,
    Workers workers) {

  /** The share of a run that a source of structures may take. Most take far less. */
  public static final double USUAL_SHARE = 0.5;

  /**
   * The same where restarts from decompositions save more cell area than refinement does. Tuned on
   * three IWLS 2022 truth tables, alu4 and int2float.
   */
  private static final double SHARE_WITH_RESTARTS = 1;

  /** A run that affords this many also has time to prove and map the result in what is left. */
  private static final int WORTHWHILE_RESTARTS = 4;

  /** Of a source's share, for the smallest structure and its forms. */
  private static final double SMALLEST_SHARE = 0.5;

  /** On control logic the time saves more cell area here than later. */
  private static final double SMALLEST_SHARE_FOR_CELL_AREA = 0.8;

  /** Where delay counts, this share of that goes to the smallest structure itself. */
  private static final double SHRINKING_SHARE = 0.6;

  /** A search starts from the source, unless sharing leaves less than this share of its gates. */
  private static final double SHARED_SIZE = 0.75;

  private static final double SHARING_SHARE = 0.75;
  private static final double SHALLOW_SHARE = 0.25;
  private static final int PATIENCE = 2;
  private static final long WORK_PER_BALANCED_GATE = 100 * Work.MICROSECOND;
  private static final int MAX_DECOMPOSITIONS = 12;
  private static final double DECOMPOSITION_SHARE = 0.15;
  private static final long WORK_PER_DECOMPOSED_GATE = 150 * Work.MICROSECOND;

  /** For cell area the usual flow soon ends, and leaves the threads to the smallest structure. */
  public static StartingStructures forCells(
      Set<OptimizerEngine> engines, boolean countsDelay, PortLevels levels, Workers workers) {
    return countsDelay
        ? new StartingStructures(engines, true, levels, false, Workers.SINGLE)
        : new StartingStructures(engines, false, levels, true, workers);
  }

  public static StartingStructures forLuts(
      Set<OptimizerEngine> engines, boolean countsDelay, PortLevels levels) {
    return new StartingStructures(engines, countsDelay, levels, false, Workers.SINGLE);
  }

  /** The share of a run of this many seconds that each source may take. */
  public double timeShare(Aig source, double seconds) {
    boolean favoursRestarts =
        isForCellArea
            && Optimizer.affordableRestarts(source, seconds * Work.SECOND) >= WORTHWHILE_RESTARTS;
    return favoursRestarts ? SHARE_WITH_RESTARTS : USUAL_SHARE;
  }

  /** All need the passes. The first takes longest. */
  public List<StructureSource> sources() {
    if (!engines.contains(OptimizerEngine.PASSES)) {
      return List.of();
    }
    return countsDelay
        ? List.of(this::smallest, this::shallow, StartingStructures::decomposed)
        : List.of(this::smallest, StartingStructures::decomposed);
  }

  /** What {@code optimize} finds without the model, and where delay counts, its shallower forms. */
  private List<Structure> smallest(Aig source, WorkQuota whole, long seed) {
    Aig start = shared(source, seed, whole.budget());
    WorkQuota quota = whole.share(isForCellArea ? SMALLEST_SHARE_FOR_CELL_AREA : SMALLEST_SHARE);
    var chosen = EnumSet.of(OptimizerEngine.PASSES, OptimizerEngine.REWIRE);
    chosen.retainAll(engines);
    var options = new Optimizer.Options(OptimizerEffort.DEFAULT, chosen, seed, workers, null);
    WorkQuota own = quota.share(countsDelay ? SHRINKING_SHARE : 0.9);
    Optimizer.Result result = shrink(start, options, own);
    if (!StepProof.holds(start, result.graph(), whole.budget())) {
      return List.of();
    }
    var structures = new ArrayList<Structure>();
    int rewired = result.saved().getOrDefault(OptimizerEngine.REWIRE, 0);
    int saved = source.gateCount() - result.graph().gateCount();
    structures.add(new Structure(List.of(result.graph()), shares(rewired, saved)));
    if (countsDelay) {
      structures.addAll(0, series(result.graph(), List.of(), 1, quota));
    }
    return structures;
  }

  /** Restarts show their gain only at the end of their race, so they are never cut short. */
  private Optimizer.Result shrink(Aig start, Optimizer.Options options, WorkQuota quota) {
    if (!isForCellArea || !quota.budget().hasDeadline() || Decomposition.suits(start)) {
      return Optimizer.optimize(start, options, quota, (gates, done) -> {});
    }
    var stall = new Stall(quota.budget());
    return Optimizer.optimize(start, options, stall.budget(), stall);
  }

  /**
   * Global resubstitution soon ends unless it saves most of the gates. So it runs ahead of the
   * search, whose share of the time would cut it short just where it pays.
   */
  private static Aig shared(Aig source, long seed, Budget budget) {
    Aig shared =
        new GlobalResubstitution(DepthLimit.NONE, seed).apply(source, budget.share(SHARING_SHARE));
    boolean pays = shared.gateCount() < SHARED_SIZE * source.gateCount();
    return pays && StepProof.holds(source, shared, budget) ? shared : source;
  }

  /** The gain of the smallest structure is divided as its saved gates are. */
  private static Map<OptimizerEngine, Double> shares(int rewiredGates, int savedGates) {
    double walk = Math.max(0, Math.min(1, (double) rewiredGates / Math.max(1, savedGates)));
    return Map.of(OptimizerEngine.REWIRE, walk, OptimizerEngine.PASSES, 1 - walk);
  }

  private List<Structure> shallow(Aig source, WorkQuota quota, long seed) {
    Recipe fast = Recipes.fast().within(levels.limit(levels.depth(source)));
    return series(source, List.of(fast), 0, quota.share(SHALLOW_SHARE));
  }

  /** Each step of SOP balancing that saved a level, by rising product of gates and levels. */
  private List<Structure> series(Aig source, List<Recipe> recipes, int first, WorkQuota quota) {
    var series =
        new ShallowStructures(source, recipes, levels, PATIENCE, quota.budget(), Workers.SINGLE);
    var graphs = new ArrayList<Aig>();
    for (int i = first; quota.remains() && series.has(i); i++) {
      quota.spend(WORK_PER_BALANCED_GATE * series.get(i).gateCount());
      if (i == 0 || levels.depth(series.get(i)) < levels.depth(series.get(i - 1))) {
        graphs.add(series.get(i));
      }
    }
    return graphs.stream()
        .sorted(
            Comparator.comparingDouble(graph -> (double) graph.gateCount() * levels.depth(graph)))
        .map(graph -> Structure.of(graph, OptimizerEngine.PASSES))
        .toList();
  }

  /** For a circuit with few inputs, the smallest first. */
  private static List<Structure> decomposed(Aig source, WorkQuota whole, long seed) {
    WorkQuota quota = whole.share(DECOMPOSITION_SHARE);
    Budget budget = quota.budget();
    var graphs = new LinkedHashSet<Aig>();
    for (int i = 0; i < MAX_DECOMPOSITIONS && Decomposition.suits(source) && quota.remains(); i++) {
      quota.spend(WORK_PER_DECOMPOSED_GATE * source.gateCount());
      Decomposition.of(source, TruthTables.mix(seed, i), budget)
          .map(graph -> Recipes.fast().apply(graph, budget))
          .filter(graph -> StepProof.holds(source, graph, budget))
          .ifPresent(graphs::add);
    }
    return graphs.stream()
        .sorted(Comparator.comparingInt(Aig::gateCount))
        .map(graph -> Structure.of(graph, OptimizerEngine.PASSES))
        .toList();
  }
}
