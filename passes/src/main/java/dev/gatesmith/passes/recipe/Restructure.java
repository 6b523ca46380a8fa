package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.extract.AlgebraicExtraction;

/**
 * Tries to leave a local minimum: an algebraic extraction, SOP balancing if that broke the depth
 * limit, then four local passes. Returns the source if the result is larger or too deep.
 */
record Restructure(AlgebraicExtraction.Options options, DepthLimit limit) implements Pass {
  @Override
  public Aig apply(Aig source, Budget budget) {
    long seed = options.seed();
    Aig extracted = new AlgebraicExtraction(options).apply(source, budget);
    Aig balanced = Recipes.restoreDepth(source, limit, seed).apply(extracted, budget);
    Recipe cleanUp =
        Recipe.of(
            RecipeStep.of(PassKind.RESUB),
            RecipeStep.of(PassKind.REWRITE).zeroGain(seed),
            RecipeStep.of(PassKind.REFACTOR).zeroGain(seed),
            RecipeStep.of(PassKind.RESUB).with(Setting.LEAVES, 10).zeroGain(seed));
    return Recipe.orSource(cleanUp.within(limit).applyUnchecked(balanced, budget), source, limit);
  }
}
