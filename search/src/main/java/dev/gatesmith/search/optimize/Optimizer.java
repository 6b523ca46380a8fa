package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.passes.Script;
import dev.gatesmith.passes.Scripts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Optimizes a whole circuit: the passes first, then levels if any must go, a race of new structures
 * if it has few inputs, and rounds of whichever engine has been paying best. Every replacement is
 * proved as it is made.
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
      Effort effort,
      Set<Engine> engines,
      long seed,
      Workers workers,
      @Nullable Policy policy,
      Objective objective,
      int maxDepth) {
    /** Lowers the gates at any depth. */
    public Options(
        Effort effort, Set<Engine> engines, long seed, Workers workers, @Nullable Policy policy) {
      this(effort, engines, seed, workers, policy, Objective.SIZE, ANY_DEPTH);
    }

    public static boolean usesModel(Effort effort, Set<Engine> engines) {
      return effort != Effort.FAST && engines.contains(Engine.TRANSFORMER);
    }

    Options onOneThread() {
      return new Options(effort, engines, seed, Workers.SINGLE, policy, objective, maxDepth);
    }

    boolean uses(Engine engine) {
      return engines.contains(engine);
    }
  }

  /**
   * The best graph found. It is larger than the source only where levels had to go.
   *
   * @param saved the gates saved by each engine that ran, less those that it added; they add up to
   *     the whole saving
   */
  public record Result(Aig graph, Map<Engine, Integer> saved) {}

  /** Hears of the best size so far, from any thread but one call at a time. */
  public interface Listener {
    /** The share of the counted work that is done. Under a deadline only the clock tells. */
    void progressed(int gates, double shareDone);
  }

  /* Each stage's share of what the stages before it have left. */
  private static final double OPENING_SHARE = 0.8;
  private static final double SHARE_BEFORE_LOWERING = 0.3;
  private static final double LOWERING_SHARE = 0.65;
  private static final double RACE_SHARE = 0.65;
  private static final double ROUNDS_SHARE = 0.8;

  /** Only for the progress shown: the opening passes run to their end whatever the effort. */
  private static final double OPENING_WORK_PER_GATE = 300;

  private static final double FAST_OPENING_PROGRESS = 0.8;

  private static final int FAST_PATIENCE = 1;

  private final Options options;
  private final Listener listener;
  private final Quota quota;
  private final double openingProgress;
  private Attempt attempt;

  private Optimizer(Aig source, Options options, Quota quota, Listener listener) {
    this.options = options;
    this.listener = listener;
    long work = options.effort().work(source.gateCount());
    double opening = OPENING_WORK_PER_GATE * source.gateCount();
    openingProgress = isFast() ? FAST_OPENING_PROGRESS : opening / (opening + work + 1);
    this.quota = quota;
    attempt = new Attempt(source, options.seed());
  }

  /** With a deadline, any effort but the fast one runs until then. */
  public static Result optimize(Aig source, Options options, Budget budget, Listener listener) {
    var quota = Quota.of(budget, options.effort().work(source.gateCount()));
    return optimize(source, options, quota, listener);
  }

  static Result optimize(Aig source, Options options, Quota quota, Listener listener) {
    var optimizer = new Optimizer(source, options, quota, listener);
    if (optimizer.isFast()) {
      optimizer.runFast();
    } else {
      optimizer.runStages();
    }
    return new Result(optimizer.attempt.best(), optimizer.attempt.saved());
  }

  private void runFast() {
    open(Scripts.fast(), 1);
    var lowering = new Lowering(List.of(), options, this::report);
    attempt = lowering.run(attempt, options.maxDepth(), FAST_PATIENCE + 1, quota);
    if (seeksLeastDepth()) {
      attempt = lowering.run(attempt, 0, FAST_PATIENCE, quota.share(LOWERING_SHARE));
    }
    if (options.uses(Engine.REWIRE) && quota.budget().remains()) {
      attempt.play(Tactics.fastRewiring(options.workers()), DepthLimit.SOURCE, quota);
    }
  }

  private void runStages() {
    options.engines().forEach(engine -> attempt.adopt(engine, attempt.graph()));
    if (options.objective() == Objective.DEPTH || isTooDeep()) {
      open(Scripts.fast(), SHARE_BEFORE_LOWERING);
      lower();
    } else {
      open(Scripts.size().within(limit()), OPENING_SHARE);
    }
    if (isTooDeep()) {
      return;
    }
    if (options.uses(Engine.PASSES)) {
      attempt = new Race(attempt, options, limit(), this::report).run(quota.share(RACE_SHARE));
    }
    DepthLimit limit = limit();
    attempt.improve(tactics(), () -> limit, quota.share(ROUNDS_SHARE), this::report);
    recoverDepth();
  }

  private void open(Script script, double share) {
    if (options.uses(Engine.PASSES)) {
      int gates = attempt.graph().gateCount();
      Script reporting =
          script
              .splitAmong(options.workers())
              .reportingTo(
                  (graph, done) ->
                      listener.progressed(
                          Math.min(gates, graph.gateCount()), openingProgress * done));
      attempt.adopt(Engine.PASSES, reporting.apply(attempt.graph(), quota.budget().share(share)));
    }
  }

  /** A limit may take all that is left, since without it there is no result. */
  private void lower() {
    var lowering = new Lowering(tactics(), options, this::report);
    attempt = lowering.run(attempt, options.maxDepth(), Integer.MAX_VALUE, quota);
    if (seeksLeastDepth()) {
      attempt = new Descents(options, this::report).run(attempt, quota.share(LOWERING_SHARE));
    }
  }

  /** The last rounds let the longest paths only shorten, and still take any gate that they find. */
  private void recoverDepth() {
    attempt.returnToBest();
    attempt.improve(
        Tactics.forShortening(tactics(), options),
        () -> DepthLimit.atMost(attempt.bestDepth() - 1),
        quota,
        this::report);
  }

  private DepthLimit limit() {
    if (options.objective() == Objective.DEPTH) {
      return DepthLimit.SOURCE;
    }
    // From here on the result only shrinks, and it cannot have more levels than gates.
    boolean binds = options.maxDepth() < attempt.best().gateCount();
    return binds ? DepthLimit.atMost(options.maxDepth()) : DepthLimit.NONE;
  }

  private boolean seeksLeastDepth() {
    return options.objective() == Objective.DEPTH && !isTooDeep();
  }

  private boolean isTooDeep() {
    return attempt.bestDepth() > options.maxDepth();
  }

  private boolean isFast() {
    return options.effort() == Effort.FAST;
  }

  private List<Tactic> tactics() {
    return Tactics.forRounds(attempt.graph(), options);
  }

  private void report(int gates) {
    listener.progressed(gates, openingProgress + (1 - openingProgress) * quota.shareSpent());
  }
}
