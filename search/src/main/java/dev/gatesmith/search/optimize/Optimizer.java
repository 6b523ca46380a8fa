package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.loop.Bandit;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.optimize.WindowSource.Blocks;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Optimizes a whole circuit in stages: a walk on its narrow blocks, an opening recipe of passes,
 * {@link DepthReduction} if levels must go, {@link DecompositionRestarts} if it has few inputs,
 * moves of all engines under a {@link Bandit}, and depth recovery. Every replacement is proved as
 * it is made. {@link OptimizationFlow} adds the check of the whole result.
 *
 * <pre>{@code
 * var engines = EnumSet.of(OptimizerEngine.PASSES, OptimizerEngine.REWIRE);
 * var options = new Options(OptimizerEffort.DEFAULT, engines, 1, Workers.onAllCores(), null);
 * Aig smaller = Optimizer.optimize(graph, options, budget, (gates, done) -> {}).graph();
 * }</pre>
 */
public final class Optimizer {
  /** As a limit on depth, none. */
  public static final int ANY_DEPTH = Integer.MAX_VALUE;

  /**
   * What to run, and on how many threads.
   *
   * @param policy the model, needed if {@link #usesModel}
   * @param maxDepth the result is deeper only if the source was, and the search fell short
   */
  public record Options(
      OptimizerEffort effort,
      Set<OptimizerEngine> engines,
      long seed,
      Workers workers,
      @Nullable Policy policy,
      Objective objective,
      int maxDepth) {
    /** Minimizes the gates at any depth. */
    public Options(
        OptimizerEffort effort,
        Set<OptimizerEngine> engines,
        long seed,
        Workers workers,
        @Nullable Policy policy) {
      this(effort, engines, seed, workers, policy, Objective.SIZE, ANY_DEPTH);
    }

    public static boolean usesModel(OptimizerEffort effort, Set<OptimizerEngine> engines) {
      return effort != OptimizerEffort.FAST && engines.contains(OptimizerEngine.TRANSFORMER);
    }

    /** Of gates and levels. */
    CostFunction cost() {
      return objective == Objective.DEPTH ? CostFunction.DELAY : new CostFunction(maxDepth, 0);
    }

    Options onOneThread() {
      return new Options(effort, engines, seed, Workers.SINGLE, policy, objective, maxDepth);
    }

    boolean uses(OptimizerEngine engine) {
      return engines.contains(engine);
    }
  }

  /**
   * The best graph found. It is larger than the source only where levels had to go.
   *
   * @param saved the gates saved by each engine that ran, less those that it added; they add up to
   *     the whole saving
   */
  public record Result(Aig graph, Map<OptimizerEngine, Integer> saved) {}

  /** Receives the best gate count so far, from any thread but one call at a time. */
  public interface Listener {
    /** Under a deadline, {@code shareDone} is still that of the counted work, and says little. */
    void progressed(int gates, double shareDone);
  }

  /* Each stage's share of what the stages before it have left. */
  private static final double BLOCKS_SHARE = 0.5;
  private static final double OPENING_SHARE = 0.8;
  private static final double SHARE_BEFORE_DEPTH_REDUCTION = 0.3;
  private static final double DEPTH_REDUCTION_SHARE = 0.65;
  private static final double HALVING_SHARE = 0.65;
  private static final double ROUNDS_SHARE = 0.85;

  /* The longest that these stages run at the default effort, in stretches of their Patience. */
  private static final double ROUNDS_STRETCHES = 5;
  private static final double RECOVERY_STRETCHES = 0.3;

  /** Only for the progress shown: the opening passes run to their end whatever the effort. */
  private static final double OPENING_WORK_PER_GATE = 100 * Work.MICROSECOND;

  private static final double FAST_OPENING_PROGRESS = 0.8;

  /** Polishing takes longer than the fast recipe itself, so only small circuits get it. */
  private static final int MAX_POLISHED_GATES = 2000;

  private static final int FAST_PATIENCE = 1;

  private final Options options;
  private final Listener listener;
  private final WorkQuota quota;
  private final double openingProgress;
  private SearchState state;

  private Optimizer(Aig source, Options options, WorkQuota quota, Listener listener) {
    this.options = options;
    this.listener = listener;
    long work = options.effort().work(source.gateCount());
    double opening = OPENING_WORK_PER_GATE * source.gateCount();
    openingProgress = isFast() ? FAST_OPENING_PROGRESS : opening / (opening + work + 1);
    this.quota = quota;
    state = new SearchState(source, options.cost(), options.seed());
  }

  /** With a deadline, any effort but the fast one runs until then. */
  public static Result optimize(Aig source, Options options, Budget budget, Listener listener) {
    var quota = WorkQuota.of(budget, options.effort().work(source.gateCount()));
    return optimize(source, options, quota, listener);
  }

  /** With a given quota in place of the effort's. */
  public static Result optimize(Aig source, Options options, WorkQuota quota, Listener listener) {
    var optimizer = new Optimizer(source, options, quota, listener);
    if (optimizer.isFast()) {
      optimizer.runFast();
    } else {
      optimizer.runStages();
    }
    return new Result(optimizer.state.best(), optimizer.state.saved());
  }

  /** From how many decompositions of a graph this much work lets a search start. */
  public static int affordableRestarts(Aig graph, double work) {
    return DecompositionRestarts.candidates(graph, work);
  }

  private void runFast() {
    open(Recipes.fast(), 1);
    if (options.uses(OptimizerEngine.PASSES) && state.graph().gateCount() <= MAX_POLISHED_GATES) {
      polish();
    }
    var reduction = new DepthReduction(List.of(), options, this::report);
    state = reduction.run(state, options.maxDepth(), FAST_PATIENCE + 1, quota);
    if (seeksLeastDepth()) {
      state = reduction.run(state, 0, FAST_PATIENCE, quota.share(DEPTH_REDUCTION_SHARE));
    }
    if (options.uses(OptimizerEngine.REWIRE) && quota.budget().remains()) {
      state.apply(Moves.fastRewiring(options.workers()), DepthLimit.SOURCE, quota);
    }
  }

  /** Saves a level if that costs no gate, and then gates. */
  private void polish() {
    Recipe shorten = Recipes.shorten(0).within(DepthLimit.atMost(state.bestDepth() - 1));
    for (Recipe recipe : List.of(shorten, Recipes.polish())) {
      state.offer(OptimizerEngine.PASSES, recipe.apply(state.graph(), quota.budget()));
    }
  }

  private void runStages() {
    options.engines().forEach(engine -> state.offer(engine, state.graph()));
    long blockWork = 0;
    if (options.objective() == Objective.DEPTH || isTooDeep()) {
      open(Recipes.fast(), SHARE_BEFORE_DEPTH_REDUCTION);
      lower();
    } else {
      blockWork = rewireBlocks();
      open(Recipes.opening().within(limit()), OPENING_SHARE);
    }
    if (isTooDeep()) {
      return;
    }
    if (options.uses(OptimizerEngine.PASSES)) {
      state =
          new DecompositionRestarts(state, options, limit(), this::report)
              .run(quota.share(HALVING_SHARE));
    }
    DepthLimit limit = limit();
    Patience patience = patience(ROUNDS_STRETCHES);
    patience.record(state.best().gateCount(), state.bestDepth(), blockWork);
    state.improve(moves(), () -> limit, quota.share(ROUNDS_SHARE), patience, this::report);
    recoverDepth();
  }

  /** Before the passes, which tie a block to the logic around it. Returns the work done. */
  private long rewireBlocks() {
    if (!options.uses(OptimizerEngine.REWIRE) || !Blocks.existIn(state.graph())) {
      return 0;
    }
    Move move = Moves.blockRewiring(Blocks.allAtOnce(), options.workers());
    return state.apply(move, limit(), quota.share(BLOCKS_SHARE));
  }

  private void open(Recipe recipe, double share) {
    if (options.uses(OptimizerEngine.PASSES)) {
      int gates = state.graph().gateCount();
      Recipe reporting =
          recipe
              .splitAmong(options.workers())
              .reportingTo(
                  (graph, done) ->
                      listener.progressed(
                          Math.min(gates, graph.gateCount()), openingProgress * done));
      state.offer(
          OptimizerEngine.PASSES, reporting.apply(state.graph(), quota.budget().share(share)));
    }
  }

  /** Meeting {@code maxDepth} may use the whole quota, since there is no result otherwise. */
  private void lower() {
    var reduction =
        new DepthReduction(Moves.forDepthReduction(state.graph(), options), options, this::report);
    state = reduction.run(state, options.maxDepth(), Integer.MAX_VALUE, quota);
    if (seeksLeastDepth()) {
      state =
          new DepthRestarts(options, this::report).run(state, quota.share(DEPTH_REDUCTION_SHARE));
    }
  }

  /**
   * In the last moves the critical paths may only get shorter, and gates are still saved where
   * possible.
   */
  private void recoverDepth() {
    state.returnToBest();
    state.improve(
        Moves.forDepthRecovery(moves(), options),
        () -> DepthLimit.atMost(state.bestDepth() - 1),
        quota,
        patience(RECOVERY_STRETCHES),
        this::report);
  }

  /** Only the default effort stops early: a deadline and the greatest effort are used in full. */
  private Patience patience(double maxStretches) {
    return options.effort() == OptimizerEffort.DEFAULT && !quota.budget().hasDeadline()
        ? Patience.forGates(state.best().gateCount(), maxStretches)
        : Patience.endless();
  }

  private DepthLimit limit() {
    if (options.objective() == Objective.DEPTH) {
      return DepthLimit.SOURCE;
    }
    // From here on the result only shrinks, and it cannot have more levels than gates.
    boolean binds = options.maxDepth() < state.best().gateCount();
    return binds ? DepthLimit.atMost(options.maxDepth()) : DepthLimit.NONE;
  }

  private boolean seeksLeastDepth() {
    return options.objective() == Objective.DEPTH && !isTooDeep();
  }

  private boolean isTooDeep() {
    return state.bestDepth() > options.maxDepth();
  }

  private boolean isFast() {
    return options.effort() == OptimizerEffort.FAST;
  }

  private List<Move> moves() {
    return Moves.forRounds(state.graph(), options);
  }

  private void report(int gates) {
    listener.progressed(gates, openingProgress + (1 - openingProgress) * quota.shareSpent());
  }
}
