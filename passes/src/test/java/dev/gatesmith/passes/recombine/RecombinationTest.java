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
import java.util.SplittableRandom;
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

  @Property(seed = "2", tries = 200)
  void theCutIsTheBestOfAllClosedSets(@ForAll long seed) {
    int nodes = 8;
    var random = new SplittableRandom(seed);
    int[] supplies = random.ints(nodes, -1, 2).toArray();
    int[] ends = random.ints(20, 0, nodes).toArray();
    var cut = new MinimumCut(nodes);
    for (int node = 0; node < nodes; node++) {
      cut.setSupply(node, supplies[node]);
    }
    for (int i = 0; i < ends.length; i += 2) {
      cut.connect(ends[i], ends[i + 1]);
    }

    boolean[] side = cut.sourceSide();

    int found = 0;
    for (int node = 0; node < nodes; node++) {
      found |= side[node] ? 1 << node : 0;
    }
    for (int set = 0; set < 1 << nodes; set++) {
      assertThat(supplyIfClosed(set, supplies, ends))
          .isLessThanOrEqualTo(supplyIfClosed(found, supplies, ends));
    }
  }

  private static int supplyIfClosed(int set, int[] supplies, int[] ends) {
    for (int i = 0; i < ends.length; i += 2) {
      if ((set >> ends[i] & 1) > (set >> ends[i + 1] & 1)) {
        return Integer.MIN_VALUE;
      }
    }
    int sum = 0;
    for (int node = 0; node < supplies.length; node++) {
      sum += (set >> node & 1) * supplies[node];
    }
    return sum;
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
