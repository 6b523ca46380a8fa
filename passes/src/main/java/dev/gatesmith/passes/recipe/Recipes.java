package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.depth.SopBalance;
import dev.gatesmith.passes.extract.AlgebraicExtraction;
import dev.gatesmith.passes.recombine.Recombination;
import java.util.ArrayList;
import java.util.SplittableRandom;

/**
 * The built-in recipes. None returns a larger graph than it got.
 *
 * <pre>{@code
 * Recipe recipe = Recipes.size().within(DepthLimit.atMost(30)).splitAmong(Workers.onAllCores());
 * Aig smaller = recipe.apply(graph, Budget.ofSeconds(2));
 * }</pre>
 */
public final class Recipes {
  private static final RecipeStep BALANCE = RecipeStep.of(PassKind.BALANCE);
  private static final RecipeStep SWEEP = RecipeStep.of(PassKind.SWEEP);
  private static final RecipeStep REWRITE = RecipeStep.of(PassKind.REWRITE);
  private static final RecipeStep REFACTOR = RecipeStep.of(PassKind.REFACTOR);
  private static final RecipeStep RESUB = RecipeStep.of(PassKind.RESUB);
  private static final RecipeStep GUIDED_RESUB = RecipeStep.of(PassKind.GUIDED_RESUB);
  private static final RecipeStep GLOBAL_RESUB = RecipeStep.of(PassKind.GLOBAL_RESUB);
  private static final RecipeStep RESTRUCTURE = RecipeStep.of(PassKind.RESTRUCTURE);

  private static final int MAX_BALANCINGS = 2;

  /** The cooling schedule of {@link #anneal}, chosen on pieces of IWLS 2005 designs. */
  private static final int[] UPHILL_PERCENTS = {25, 20, 15, 10, 10, 5, 0, 0};

  private Recipes() {}

  /** Saves gates and levels, and never deepens a circuit. */
  public static Recipe fast() {
    return Recipe.of(
            BALANCE,
            RESUB.with(Setting.GATES, 2),
            REWRITE,
            SWEEP,
            REFACTOR,
            BALANCE,
            REWRITE.zeroGain(1),
            RESUB.zeroGain(2),
            BALANCE,
            REFACTOR.zeroGain(3),
            REWRITE.zeroGain(4),
            BALANCE)
        .within(DepthLimit.SOURCE);
  }

  /** Follows {@link #fast} with the don't-cares of the whole circuit. It never deepens one. */
  public static Recipe polish() {
    return Recipe.of(GUIDED_RESUB.zeroGain(5), REWRITE.zeroGain(6), BALANCE)
        .within(DepthLimit.SOURCE);
  }

  /** Saves gates at any cost in depth. The passes that save the most for their time come first. */
  public static Recipe size() {
    var steps = new ArrayList<>(opening().steps());
    steps.add(RecipeStep.of(PassKind.ROUNDS));
    return Recipe.of(steps);
  }

  /** {@link #size} without its rounds, for a search that goes on with moves of its own. */
  public static Recipe opening() {
    return Recipe.of(
        RESUB,
        REWRITE,
        SWEEP,
        RecipeStep.of(PassKind.COFACTOR),
        GLOBAL_RESUB,
        GUIDED_RESUB
            .with(Setting.DIVISORS, 100)
            .with(Setting.GATES, 2)
            .with(Setting.FANOUT_CONE, 4),
        RESTRUCTURE.with(Setting.KEEP_XORS, 1),
        GUIDED_RESUB);
  }

  /**
   * Simulated annealing by resubstitution and rewriting: ever fewer gates may take a replacement
   * that adds one. Some regions end larger, so its unchecked result is meant for {@link
   * Recombination}.
   */
  public static Recipe anneal(long seed) {
    var random = new SplittableRandom(seed);
    var steps = new ArrayList<RecipeStep>();
    for (int uphill : UPHILL_PERCENTS) {
      steps.add(RESUB.zeroGain(random.nextLong()).with(Setting.UPHILL, uphill));
      steps.add(REWRITE.zeroGain(random.nextLong()).with(Setting.UPHILL, uphill));
    }
    return Recipe.of(steps);
  }

  /**
   * An extraction with random settings, then every local pass. It is never undone, and ignores
   * depth. Its unchecked result is meant for {@link Recombination}.
   */
  public static Recipe perturb(long seed) {
    var options = AlgebraicExtraction.Options.random(seed);
    return Recipe.of(
        extraction(PassKind.EXTRACT, options),
        RESUB.zeroGain(seed),
        REWRITE.zeroGain(seed),
        REFACTOR.zeroGain(seed),
        RESUB.with(Setting.LEAVES, 10).zeroGain(seed),
        BALANCE.zeroGain(seed),
        GUIDED_RESUB.with(Setting.FANOUT_CONE, 64).zeroGain(seed),
        REWRITE.zeroGain(seed + 1));
  }

  /**
   * A short round with zero-gain replacements, to be repeated with a new seed each time. Unless it
   * must keep the depth, it begins with {@link #restructure}.
   */
  public static Recipe round(long seed, boolean keepDepth) {
    return Recipe.of(
            keepDepth ? REFACTOR.zeroGain(seed) : randomRestructuring(seed),
            BALANCE.zeroGain(seed),
            GUIDED_RESUB.with(Setting.FANOUT_CONE, 64).zeroGain(seed),
            REWRITE.zeroGain(seed))
        .within(keepDepth ? DepthLimit.SOURCE : DepthLimit.NONE);
  }

  /**
   * Tries to leave a local minimum by an {@link AlgebraicExtraction} with random settings, then the
   * local passes. It calls no SAT solver.
   */
  public static Recipe restructure(long seed) {
    return Recipe.of(randomRestructuring(seed));
  }

  /** Quick area recovery after a step that built a new structure. */
  public static Recipe tidy(long seed) {
    return Recipe.of(RESUB, REWRITE.zeroGain(seed));
  }

  /**
   * SOP balancing towards the depth limit, kept if the local passes recover every gate it added.
   */
  public static Recipe shorten(long seed) {
    return Recipe.of(
            RecipeStep.of(PassKind.SOP_BALANCE).with(Setting.SEED, seed),
            RESUB,
            REWRITE.zeroGain(seed),
            RESUB.with(Setting.LEAVES, 10).zeroGain(seed),
            BALANCE.zeroGain(seed))
        .within(DepthLimit.SOURCE);
  }

  /**
   * Applies SOP balancing to another structure of {@code source} until it keeps to the source's
   * depth limit. It may add gates, and may fall short.
   */
  public static Pass restoreDepth(Aig source, DepthLimit limit, long seed) {
    DepthLimit goal = limit.fixedFor(source);
    return (graph, budget) -> {
      Aig result = graph;
      for (int i = 0; i < MAX_BALANCINGS && !limit.permits(source, result); i++) {
        result = SopBalance.toward(result, goal, SopBalance.Options.quick(seed), budget);
      }
      return result;
    };
  }

  private static RecipeStep randomRestructuring(long seed) {
    return extraction(PassKind.RESTRUCTURE, AlgebraicExtraction.Options.random(seed));
  }

  private static RecipeStep extraction(PassKind kind, AlgebraicExtraction.Options options) {
    return RecipeStep.of(kind)
        .with(Setting.LEAVES, options.maxLeaves())
        .with(Setting.KEEP_XORS, options.keepXors() ? 1 : 0)
        .with(Setting.SEED, options.seed());
  }
}
