package dev.gatesmith.passes.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
  @Test
  void printingLeavesOutTheDefaults() {
    assertThat(Recipes.shorten(-5))
        .hasToString(
            "sop-balance seed=-5; resub; rewrite zero-gain seed=-5; resub leaves=10 zero-gain seed=-5; balance zero-gain seed=-5");
  }

  @Test
  void commentsBlankLinesAndTheOrderOfSettingsDoNotMatter() {
    String text =
        "\uFEFF# first; second\r\n\r\n sweep ;;\tresub seed=3  gates=3 leaves=6 # wide\nrewrite;";
    assertThat(Recipe.parse("r", text)).hasToString("sweep; resub leaves=6 seed=3; rewrite");
  }

  @Test
  void everyRecipeIsReadBackFromItsText() {
    var random = new SplittableRandom(1);
    for (int i = 0; i < 200; i++) {
      Recipe recipe = randomRecipe(random);
      assertThat(Recipe.parse("r", recipe.toString()).steps()).isEqualTo(recipe.steps());
    }
  }

  @Test
  void abcsSwitchesAskForZeroGainAndForAnyDepth() {
    assertThat(Recipe.parse("r", "rewrite -l -z;resub -l;"))
        .hasToString("rewrite zero-gain any-depth; resub any-depth");
    Recipe held = Recipe.parse("r", "resub; rewrite -z").within(DepthLimit.SOURCE);
    Recipe freed = Recipe.parse("r", "resub -l; rewrite -l -z").within(DepthLimit.SOURCE);
    int changed = 0;
    for (int seed = 0; seed < 10; seed++) {
      Aig source = TestCircuits.random(seed, 10, 200, 6);
      Aig result = freed.applyUnchecked(source, Budget.unlimited());
      assertThat(result)
          .isEqualTo(held.within(DepthLimit.NONE).applyUnchecked(source, Budget.unlimited()));
      changed += result.equals(held.applyUnchecked(source, Budget.unlimited())) ? 0 : 1;
    }
    assertThat(changed).isPositive();
  }

  @Test
  void aBuiltInRecipeAndItsTextGiveTheSameGraph() {
    Aig source = TestCircuits.random(1, 10, 200, 6);
    for (Recipe recipe : List.of(Recipes.fast(), Recipes.size(), Recipes.round(9, false))) {
      Recipe parsed = Recipe.parse("r", recipe.toString());
      assertThat(parsed.within(DepthLimit.SOURCE).apply(source, Budget.unlimited()))
          .isEqualTo(recipe.within(DepthLimit.SOURCE).apply(source, Budget.unlimited()));
    }
  }

  @Test
  void anyAcceptedSettingsKeepTheFunctionTheSizeAndTheDepthLimit() {
    var random = new SplittableRandom(2);
    for (int i = 0; i < 60; i++) {
      Aig source = TestCircuits.random(i, 7, 60, 4);
      Recipe recipe = randomRecipe(random).within(i % 2 == 0 ? DepthLimit.SOURCE : DepthLimit.NONE);
      Aig result = recipe.apply(source, Budget.unlimited());
      assertThat(BruteForce.tables(result)).as("%s", recipe).isEqualTo(BruteForce.tables(source));
      assertThat(result.gateCount()).isLessThanOrEqualTo(source.gateCount());
      assertThat(i % 2 == 1 || result.depth() <= source.depth()).as("%s", recipe).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rewrit                  | unknown pass "rewrit"; the passes are balance, sweep, rewrite,
          resub cuts=4            | resub has no setting "cuts"; it takes leaves, gates, zero-gain, uphill, seed
          sweep -l                | sweep has no setting "-l"; it takes none
          rewrite -z zero-gain    | rewrite: zero-gain is given twice
          sweep seed=1            | sweep has no setting "seed"; it takes none
          balance rewrite         | expected ; between balance and rewrite
          resub leaves=17         | resub: leaves must be from 2 to 16, not 17
          extract leaves=7        | extract: leaves must be from 2 to 6, not 7
          resub leaves            | resub: leaves needs a value, as in leaves=4
          resub leaves=1.5        | resub: leaves must be a 64-bit integer, not "1.5"
          rewrite zero-gain=1     | rewrite: zero-gain takes no value
          rewrite seed=1 seed=2   | rewrite: seed is given twice
          """)
  void aMistakeIsNamedWithItsLine(String step, String cause) {
    assertThatThrownBy(() -> Recipe.parse("my.recipe", "balance\nsweep; " + step))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("my.recipe:2: " + cause);
  }

  @Test
  void theManualNamesEveryPassAndGivesTheFixedRecipes() throws IOException {
    String manual =
        Files.readString(Path.of(System.getProperty("gatesmith.root"), "docs", "passes.md"));
    assertThat(manual).contains(Recipes.fast().toString(), Recipes.size().toString());
    for (PassKind kind : PassKind.values()) {
      assertThat(manual).contains("| `" + kind + "` |");
    }
  }

  /** Each setting is at its default or at one end of its range. */
  private static Recipe randomRecipe(SplittableRandom random) {
    var steps = new ArrayList<RecipeStep>();
    for (int left = random.nextInt(4); left > 0; left--) {
      RecipeStep step = RecipeStep.of(PassKind.values()[random.nextInt(PassKind.values().length)]);
      for (PassKind.Range range : step.kind().ranges()) {
        long[] values = {range.byDefault(), range.lowest(), range.highest()};
        step = step.with(range.setting(), values[random.nextInt(values.length)]);
      }
      steps.add(step);
    }
    return Recipe.of(steps);
  }
}
