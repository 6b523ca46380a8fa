package dev.gatesmith.agents.mapping.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.agents.mapping.mutate.Mutator;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.program.EvolveBlock;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import javax.tools.ToolProvider;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MutantsTest {
  @Property(tries = 16, seed = "1")
  void manyMutationsInARowStayInTheBlockCompileAndPassTheAllowList(
      @ForAll long seed,
      @ForAll boolean plain,
      @ForAll @IntRange(min = 1, max = 4) int turn,
      @ForAll boolean underLoad)
      throws IOException {
    Plan plan = Plan.unguided(turn, List.of(Operator.values()));
    String start = (plain ? Program.plain() : Program.tuned()).source(plan.operator());
    var random = new SplittableRandom(seed);
    String source = start;
    for (int step = 0; step < 15; step++) {
      source =
          Mutator.mutate(source, plan, underLoad, random)
              .map(Mutator.Mutation::source)
              .orElse(source);
    }
    assertThat(source).isNotEqualTo(start);
    assertThat(EvolveBlock.of(source).around("")).isEqualTo(EvolveBlock.of(start).around(""));
    var compiler = new OperatorCompiler(ToolProvider.getSystemJavaCompiler());
    assertThat(compiler.checkedBytes(plan.operator(), source)).isNotEmpty();
  }

  @Property(tries = 6, seed = "1")
  void noMutationMakesATestOfACountAlwaysTrueOrEditsTheFadingOfTerms(@ForAll long seed) {
    Plan plan = Plan.unguided(1, List.of(Operator.MATCH_DROP_PHASE));
    String source = Program.plain().source(plan.operator());
    assertThat(source).contains("references(1) > 0");
    var random = new SplittableRandom(seed);
    for (int step = 0; step < 40; step++) {
      source =
          Mutator.mutate(source, plan, false, random).map(Mutator.Mutation::source).orElse(source);
    }
    assertThat(source)
        .doesNotContainPattern("references\\([01]\\) (>= 0|> 0 [+-])")
        .contains("return state.isDelayRound() ? 0.0 : 1.0 / (1 + state.round());");
  }
}
