package dev.gatesmith.agents.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.agents.mutate.Mutator;
import dev.gatesmith.agents.plan.Plan;
import dev.gatesmith.agents.program.EvolveBlock;
import dev.gatesmith.agents.program.Program;
import java.io.IOException;
import java.util.SplittableRandom;
import javax.tools.ToolProvider;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MutantsTest {
  @Property(tries = 12, seed = "1")
  void manyMutationsInARowStayInTheBlockCompileAndPassTheAllowList(
      @ForAll long seed, @ForAll boolean plain, @ForAll @IntRange(min = 1, max = 3) int turn)
      throws IOException {
    Plan plan = Plan.unguided(turn);
    String start = (plain ? Program.plain() : Program.tuned()).source(plan.operator());
    var random = new SplittableRandom(seed);
    String source = start;
    for (int step = 0; step < 15; step++) {
      source = Mutator.mutate(source, plan, random).map(Mutator.Mutation::source).orElse(source);
    }
    assertThat(source).isNotEqualTo(start);
    assertThat(EvolveBlock.of(source).around("")).isEqualTo(EvolveBlock.of(start).around(""));
    var compiler = new OperatorCompiler(ToolProvider.getSystemJavaCompiler());
    assertThat(compiler.checkedBytes(plan.operator(), source)).isNotEmpty();
  }
}
