package dev.gatesmith.passes.dependency;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GlobalResubstitutionTest {
  private static final Pass PASS = new GlobalResubstitution(DepthLimit.NONE, 1);

  @ParameterizedTest
  @EnumSource
  void aQuadraticCircuitComesNearItsLinearForm(QuadraticCircuits kind) {
    int bits = 32;
    Aig source = kind.build(bits);
    Aig result = Recipes.tidy(1).apply(PASS.apply(source, Budget.unlimited()), Budget.unlimited());
    assertThat(source.gateCount()).isGreaterThan(6 * kind.gatesPerBit * bits);
    assertThat(result.gateCount()).isLessThan(2 * kind.gatesPerBit * bits);
    assertThat(
            Equivalence.check(
                source, result, Equivalence.Options.withConflicts(1_000_000), Budget.unlimited()))
        .isInstanceOf(Verdict.Proved.class);
  }

  @ParameterizedTest
  @EnumSource
  void everyPatternGivesTheSameOutputs(QuadraticCircuits kind) {
    Aig source = kind.build(8);
    Aig result = PASS.apply(source, Budget.unlimited());
    assertThat(result.gateCount()).isLessThan(source.gateCount());
    Simulation before = Simulation.exhaustive(source);
    Simulation after = Simulation.exhaustive(result);
    for (int output = 0; output < source.outputCount(); output++) {
      for (int word = 0; word < before.words(); word++) {
        assertThat(after.word(result.output(output), word))
            .isEqualTo(before.word(source.output(output), word));
      }
    }
  }

  @Test
  void chainsAreJoinedOnlyAsFarAsTheDepthLimitAllows() {
    Aig source = QuadraticCircuits.TOKEN_RING.build(24);
    Aig limited =
        new GlobalResubstitution(DepthLimit.atMost(source.depth() + 8), 1)
            .apply(source, Budget.unlimited());
    assertThat(limited.depth()).isLessThanOrEqualTo(source.depth() + 8);
    assertThat(limited.gateCount()).isLessThan(source.gateCount());
    assertThat(PASS.apply(source, Budget.unlimited()).depth()).isGreaterThan(source.depth() + 8);
  }
}
