package dev.gatesmith.passes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.passes.depth.Balance;
import dev.gatesmith.passes.extract.AlgebraicExtraction;
import dev.gatesmith.passes.recipe.Recipes;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Shapes on which recursion overflows the stack and quadratic work does not end. */
class LargeShapesTest {
  private static final int GATES = 20_000;

  @Test
  void aRedundantChainOfAMillionGatesCollapses() {
    Aig source = TestCircuits.chain(3, 1_000_000);
    Aig result = Recipes.fast().apply(source, Budget.unlimited());
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
    assertThat(result.gateCount()).isLessThan(10);
  }

  @Test
  void aChainThatCannotShrinkSurvivesEveryPass() {
    checkEveryPass(TestCircuits.chain(GATES + 1, GATES));
  }

  @Test
  void anInputThatEveryGateReadsSurvivesEveryPass() {
    var builder = new AigBuilder(GATES / 2 + 1);
    int any = Literal.FALSE;
    for (int i = 1; i <= GATES / 2; i++) {
      int gated = builder.and(builder.input(0), builder.input(i));
      builder.addOutput(gated);
      any = builder.or(any, gated);
    }
    builder.addOutput(any);
    checkEveryPass(builder.build());
  }

  @Test
  void aWideAndIsBalancedToTheLogarithmOfItsWidth() {
    var builder = new AigBuilder(1 << 17);
    builder.addOutput(Arrays.stream(builder.inputs()).reduce(Literal.TRUE, builder::and));
    Aig result = new Balance(PassOptions.KEEP_DEPTH).apply(builder.build(), Budget.unlimited());
    assertThat(result.depth()).isEqualTo(17);
  }

  private static void checkEveryPass(Aig source) {
    for (AllPasses.Case each : AllPasses.localPasses(PassOptions.SIZE.withZeroGain(1))) {
      check(source, each.pass());
    }
    check(source, new AlgebraicExtraction(new AlgebraicExtraction.Options(4, false, 1)));
  }

  private static void check(Aig source, Pass pass) {
    Aig result = pass.apply(source, Budget.unlimited());
    var random = new Random(1);
    boolean[] inputs = new boolean[source.inputCount()];
    for (int pattern = 0; pattern < 16; pattern++) {
      for (int i = 0; i < inputs.length; i++) {
        inputs[i] = random.nextInt(1 << pattern) != 0;
      }
      assertThat(BruteForce.evaluate(result, inputs))
          .isEqualTo(BruteForce.evaluate(source, inputs));
    }
  }
}
