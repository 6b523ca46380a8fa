package dev.gatesmith.passes.recombine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RecombinationTest {
  private static final Budget UNLIMITED = Budget.unlimited();

  @Test
  void eachRegionComesFromTheParentThatHasItSmaller() {
    Aig left = twoRegions(true, false);
    Aig right = twoRegions(false, true);

    Aig child = Recombination.of(left, right, DepthLimit.NONE, UNLIMITED);

    assertThat(left.gateCount()).isEqualTo(5);
    assertThat(right.gateCount()).isEqualTo(5);
    assertThat(child.gateCount()).isEqualTo(4);
    assertThat(BruteForce.tables(child)).isEqualTo(BruteForce.tables(left));
  }

  @Property(seed = "1", tries = 60)
  void theChildKeepsTheFunctionAndTheLimitAndIsNoLarger(
      @ForAll long seed, @ForAll boolean anneals, @ForAll boolean keepsDepth) {
    Aig source = Recipes.tidy(seed).apply(TestCircuits.random(seed, 9, 200, 12), UNLIMITED);
    DepthLimit limit = keepsDepth ? DepthLimit.SOURCE : DepthLimit.NONE;
    Recipe recipe = anneals ? Recipes.anneal(seed) : Recipes.perturb(seed);
    Aig variant = recipe.within(limit).applyUnchecked(source, UNLIMITED);

    Aig child = Recombination.of(source, variant, limit, UNLIMITED);

    assertThat(BruteForce.tables(child)).isEqualTo(BruteForce.tables(source));
    assertThat(child.gateCount()).isLessThanOrEqualTo(source.gateCount());
    if (keepsDepth) {
      assertThat(child.depth()).isLessThanOrEqualTo(source.depth());
    } else {
      assertThat(child.gateCount()).isLessThanOrEqualTo(variant.gateCount());
    }
  }

  /** Twice {@code a & (b | c)}: in two gates if factored, and else in three. */
  private static Aig twoRegions(boolean... isFactored) {
    var builder = new AigBuilder(6);
    for (int region = 0; region < 2; region++) {
      int a = builder.input(3 * region);
      int b = builder.input(3 * region + 1);
      int c = Literal.not(builder.input(3 * region + 2));
      builder.addOutput(
          isFactored[region]
              ? builder.and(a, builder.or(b, c))
              : builder.or(builder.and(a, b), builder.and(a, c)));
    }
    return builder.build();
  }
}
