package dev.gatesmith.passes.decompose;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedCofactorsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wideMultiplexersBecomeALogarithmicShifter(boolean rotates) {
    int stages = 5;
    Aig source = shifter(stages, rotates);
    Aig result = new SharedCofactors(DepthLimit.NONE).apply(source, Budget.unlimited());
    assertThat(source.gateCount()).isGreaterThan(1000);
    assertThat(result.gateCount()).isLessThanOrEqualTo(3 * stages << stages);
    assertThat(
            Equivalence.check(
                source, result, Equivalence.Options.withConflicts(100_000), Budget.unlimited()))
        .isInstanceOf(Verdict.Proved.class);
  }

  @Test
  void aLogarithmicShifterIsRefusedWhereItIsTooDeep() {
    Aig source = shifter(6, true);
    Aig result = new SharedCofactors(DepthLimit.SOURCE).apply(source, Budget.unlimited());
    assertThat(result.depth()).isLessThanOrEqualTo(source.depth()).isLessThan(2 * 6);
  }

  /** The amount is decoded, and each output is an OR over all amounts. */
  private static Aig shifter(int stages, boolean rotates) {
    int bits = 1 << stages;
    var gates = new AigBuilder(bits + stages);
    for (int bit = 0; bit < bits; bit++) {
      int[] terms = new int[bits];
      for (int amount = 0; amount < (rotates ? bits : bits - bit); amount++) {
        int[] digits = new int[stages];
        for (int i = 0; i < stages; i++) {
          digits[i] = Literal.negateIf(gates.input(bits + i), (amount >> i & 1) == 0);
        }
        terms[amount] = gates.and(gates.andAll(digits, stages), gates.input((bit + amount) % bits));
      }
      gates.addOutput(gates.orAll(terms, bits));
    }
    return gates.build();
  }
}
