package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.PassOptions;
import dev.gatesmith.passes.depth.Balance;
import dev.gatesmith.passes.depth.SopBalance;
import dev.gatesmith.passes.extract.AlgebraicExtraction;
import dev.gatesmith.passes.recipe.Recipe.Step;
import dev.gatesmith.passes.refactor.Refactor;
import dev.gatesmith.passes.resubstitute.GuidedResubstitution;
import dev.gatesmith.passes.resubstitute.Resubstitution;
import dev.gatesmith.passes.rewrite.Rewrite;
import dev.gatesmith.passes.sweep.Sweep;
import java.util.function.Function;

/** The passes composed. No script returns a larger graph than it got. */
public final class Recipes {
  /** Passes that call SAT lose the don't-cares beyond a part, so they are split only past this. */
  private static final int WIDE_VIEW = 60_000;

  private static final int MAX_ROUNDS = 6;

  /** {@link #size} stops after a round that leaves more than this share of the gates. */
  private static final double STALLED = 0.99;

  /** In place of a seed: only moves that save gates. */
  private static final long GAINS = Long.MIN_VALUE;

  private Recipes() {}

  /** Saves gates and levels, and never deepens a circuit. */
  public static Recipe fast() {
    return new Recipe(
        DepthLimit.SOURCE,
        balance(GAINS),
        resubstitution(8, 2, GAINS),
        rewrite(GAINS),
        sweep(),
        refactor(GAINS),
        balance(GAINS),
        rewrite(1),
        resubstitution(8, 3, 2),
        balance(GAINS),
        refactor(3),
        rewrite(4),
        balance(GAINS));
  }

  /** Saves gates at any cost in depth. The passes that save the most for their time come first. */
  public static Recipe size() {
    return new Recipe(
        DepthLimit.NONE,
        resubstitution(8, 3, GAINS),
        rewrite(GAINS),
        sweep(),
        guided(100, 2, 4, GAINS),
        restructuring(new AlgebraicExtraction.Options(6, true, 0)),
        guided(150, 3, 16, GAINS),
        new Step(Recipes::roundsUntilStalled, WIDE_VIEW));
  }

  /**
   * A short round with zero-gain moves, to be repeated with a new seed each time. Unless it must
   * keep the depth, it begins with {@link #restructure}.
   */
  public static Recipe round(long seed, boolean keepDepth) {
    return new Recipe(
        keepDepth ? DepthLimit.SOURCE : DepthLimit.NONE,
        keepDepth ? refactor(seed) : restructuring(AlgebraicExtraction.Options.random(seed)),
        balance(seed),
        guided(150, 3, 64, seed),
        rewrite(seed));
  }

  /**
   * Tries to leave a local minimum: a random {@link AlgebraicExtraction}, then the local passes.
   * Returns the source if that ends larger. It calls no SAT solver.
   */
  public static Recipe restructure(long seed) {
    return new Recipe(DepthLimit.NONE, restructuring(AlgebraicExtraction.Options.random(seed)));
  }

  /** The quickest passes that take back most of what a new structure has added. */
  public static Recipe tidy(long seed) {
    return new Recipe(DepthLimit.NONE, resubstitution(8, 3, GAINS), rewrite(seed));
  }

  /** Brings late paths nearer to the limit that it is given, if that costs no gate in the end. */
  public static Recipe shorten(long seed) {
    var quick = SopBalance.Options.quick(seed);
    return new Recipe(
        DepthLimit.SOURCE,
        whole(limit -> (graph, budget) -> SopBalance.toward(graph, limit, quick, budget)),
        resubstitution(8, 3, GAINS),
        rewrite(seed),
        resubstitution(10, 3, seed),
        balance(seed));
  }

  private static Step restructuring(AlgebraicExtraction.Options options) {
    long seed = options.seed();
    return new Step(
        limit ->
            (source, budget) ->
                new Recipe(
                        limit,
                        whole(any -> new AlgebraicExtraction(options)),
                        whole(any -> shallowAgain(source, limit, seed)),
                        resubstitution(8, 3, GAINS),
                        rewrite(seed),
                        refactor(seed),
                        resubstitution(10, 3, seed))
                    .apply(source, budget),
        WIDE_VIEW);
  }

  /** Balances a new form of the source until it keeps to the limit, or gives up. May add gates. */
  public static Pass shallowAgain(Aig source, DepthLimit limit, long seed) {
    DepthLimit goal = limit.fixedFor(source);
    return (graph, budget) -> {
      Aig result = graph;
      for (int i = 0; i < 2 && !limit.permits(source, result); i++) {
        result = SopBalance.toward(result, goal, SopBalance.Options.quick(seed), budget);
      }
      return result;
    };
  }

  private static Pass roundsUntilStalled(DepthLimit limit) {
    return (source, budget) -> {
      Aig graph = source;
      for (int seed = 1; seed <= MAX_ROUNDS; seed++) {
        int before = graph.gateCount();
        graph = round(seed, false).within(limit).apply(graph, budget);
        if (graph.gateCount() >= STALLED * before) {
          break;
        }
      }
      return graph;
    };
  }

  private static Step balance(long seed) {
    return whole(limit -> new Balance(moves(limit, seed)));
  }

  private static Step sweep() {
    return new Step(Sweep::new, WIDE_VIEW);
  }

  private static Step rewrite(long seed) {
    return local(limit -> new Rewrite(moves(limit, seed)));
  }

  private static Step refactor(long seed) {
    return local(limit -> new Refactor(new Refactor.Options(10, moves(limit, seed))));
  }

  private static Step resubstitution(int maxLeaves, int maxGates, long seed) {
    return local(
        limit ->
            new Resubstitution(
                new Resubstitution.Options(maxLeaves, maxGates, moves(limit, seed))));
  }

  private static Step guided(int maxDivisors, int maxGates, int maxFanoutCone, long seed) {
    return new Step(
        limit ->
            new GuidedResubstitution(
                new GuidedResubstitution.Options(
                    maxDivisors, maxGates, maxFanoutCone, moves(limit, seed))),
        WIDE_VIEW);
  }

  private static PassOptions moves(DepthLimit limit, long seed) {
    return seed == GAINS ? PassOptions.within(limit) : PassOptions.within(limit).withZeroGain(seed);
  }

  private static Step local(Function<DepthLimit, Pass> pass) {
    return new Step(pass, 0);
  }

  private static Step whole(Function<DepthLimit, Pass> pass) {
    return new Step(pass, Integer.MAX_VALUE);
  }
}
