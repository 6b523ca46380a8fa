package dev.gatesmith.verify.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.verify.equivalence.Equivalence.Options;
import dev.gatesmith.verify.equivalence.Verdict.Different;
import dev.gatesmith.verify.equivalence.Verdict.Method;
import dev.gatesmith.verify.equivalence.Verdict.Proved;
import dev.gatesmith.verify.equivalence.Verdict.Undecided;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EquivalenceTest {
  @Property(tries = 200, seed = "1")
  void findsExactlyTheSingleFaultsThatBruteForceSees(@ForAll long seed) {
    var random = new Random(seed);
    Aig graph = TestCircuits.random(seed, 1 + random.nextInt(9), 60, 3);
    Aig other = withSomeFault(Variants.restructured(graph, seed), random);
    requireVerdict(graph, other, BruteForce.tables(graph).equals(BruteForce.tables(other)));
  }

  @Property(tries = 60, seed = "2")
  void agreesWithALibraryOnSingleFaultsInWideCircuits(@ForAll long seed) {
    Aig graph = TestCircuits.random(seed, 48, 500, 20);
    Aig other = withSomeFault(Variants.restructured(graph, seed), new Random(seed));
    var builder = new AigBuilder(graph.inputCount());
    int[] one = builder.append(graph, builder.inputs());
    int[] two = builder.append(other, builder.inputs());
    var oracle = new LogicNgOracle(builder);
    boolean equal = true;
    for (int i = 0; i < one.length; i++) {
      equal &= oracle.areEqual(one[i], two[i]);
    }
    requireVerdict(graph, other, equal);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 24, 40, 64})
  void findsAFaultOnOnePatternInTwoToThe(int bits) {
    var random = new Random(bits);
    boolean[] trigger = new boolean[bits];
    for (int i = 0; i < bits; i++) {
      trigger[i] = random.nextBoolean();
    }
    Aig graph = Variants.multiplier(bits / 2, false);
    Aig wrong = Variants.withRareFault(Variants.restructured(graph, bits), bits / 2, trigger);
    var different = (Different) check(graph, wrong);
    assertThat(different.output()).isEqualTo(bits / 2);
    assertThat(vector(different)).isEqualTo(trigger);
  }

  @Test
  void namesTheMethodOfItsProof() {
    Aig wide = Variants.multiplier(24, false);
    assertThat(check(wide, Variants.multiplier(24, false))).isEqualTo(new Proved(Method.STRUCTURE));
    assertThat(check(wide, Variants.restructured(wide, 1)))
        .isEqualTo(new Proved(Method.SAT_SWEEPING));
    assertThat(check(Variants.multiplier(6, false), Variants.multiplier(6, true)))
        .isEqualTo(new Proved(Method.EXHAUSTIVE_SIMULATION));
  }

  @Test
  void simulatesExhaustivelyWhatSweepingCannotProve() {
    Aig graph = Variants.multiplier(12, false);
    Aig swapped = Variants.multiplier(12, true);
    assertThat(check(graph, swapped)).isEqualTo(new Proved(Method.EXHAUSTIVE_SIMULATION));
  }

  @Test
  void exhaustiveSimulationSkipsUnreadInputsAndReachesTheLastPattern() {
    var builder = new AigBuilder(100);
    int all = Literal.TRUE;
    for (int i = 3; i < 100; i += 6) {
      all = builder.and(all, builder.input(i));
    }
    builder.addOutput(all);
    requireVerdict(builder.build(), wires(100, Literal.FALSE), false);
  }

  @Test
  void comparesCircuitsWithoutGates() {
    requireVerdict(wires(0), wires(0), true);
    requireVerdict(
        wires(0, Literal.TRUE, Literal.FALSE), wires(0, Literal.TRUE, Literal.TRUE), false);
    requireVerdict(wires(50, 2, 100), wires(50, 2, 98), false);
    requireVerdict(wires(1, 2), wires(1, 3), false);
    assertThatIllegalArgumentException().isThrownBy(() -> check(wires(1, 2), wires(2, 2)));
  }

  @Test
  void provesThatAWideCircuitIsConstant() {
    var builder = new AigBuilder(60);
    int forward = Literal.FALSE;
    int backward = Literal.FALSE;
    for (int i = 0; i < 60; i++) {
      forward = builder.or(forward, builder.input(i));
      backward = builder.or(backward, builder.input(59 - i));
    }
    builder.addOutput(builder.xor(forward, backward));
    requireVerdict(builder.build(), wires(60, Literal.FALSE), true);
    requireVerdict(wires(60, Literal.TRUE), builder.build(), false);
  }

  @Test
  void checksAChainAMillionGatesDeep() {
    // Each lap over an even number of inputs repeats the function of the lap before.
    Aig chain = TestCircuits.chain(40, 1_000_000);
    Aig shortChain = TestCircuits.chain(40, 120);
    requireVerdict(chain, shortChain, true);
    boolean[] trigger = new boolean[40];
    new Random(1).ints(20, 0, 40).forEach(i -> trigger[i] = true);
    requireVerdict(Variants.withRareFault(chain, 0, trigger), chain, false);
  }

  @Test
  void runningOutOfWorkIsUndecidedAndRepeatable() {
    Aig graph = Variants.multiplier(20, false);
    Aig swapped = Variants.multiplier(20, true);
    Verdict verdict =
        Equivalence.check(graph, swapped, Options.withConflicts(20_000), Budget.unlimited());
    assertThat(((Undecided) verdict).openOutputs()).isBetween(1, 39);
    assertThat(Equivalence.check(graph, swapped, Options.withConflicts(20_000), Budget.unlimited()))
        .isEqualTo(verdict);
  }

  @Test
  void stoppingAtAnyMomentNeverProvesAWrongCircuit() {
    Aig graph = TestCircuits.random(5, 48, 300, 20);
    boolean[] trigger = new boolean[48];
    new Random(2).ints(30, 0, 48).forEach(i -> trigger[i] = true);
    Aig wrong = Variants.withRareFault(Variants.restructured(graph, 5), 19, trigger);
    Verdict verdict;
    int questions = 0;
    do {
      var left = new AtomicInteger(questions++);
      verdict =
          Equivalence.check(
              graph,
              wrong,
              Options.UNLIMITED,
              Budget.unlimited().cancelledBy(() -> left.getAndDecrement() <= 0));
    } while (verdict instanceof Undecided);
    assertThat(verdict).isInstanceOf(Different.class);
    assertThat(questions).isGreaterThan(20);
  }

  @Test
  void aSpentBudgetStillSimulates() {
    Aig graph = Variants.multiplier(20, false);
    Budget spent = Budget.ofSeconds(0);
    Verdict equal =
        Equivalence.check(graph, Variants.multiplier(20, true), Options.UNLIMITED, spent);
    assertThat(((Undecided) equal).patterns()).isEqualTo(1024);
    assertThat(Equivalence.check(graph, Variants.withFault(graph, 1000), Options.UNLIMITED, spent))
        .isInstanceOf(Different.class);
  }

  private static Aig withSomeFault(Aig graph, Random random) {
    return Variants.withFault(graph, graph.firstGate() + random.nextInt(graph.gateCount() + 1));
  }

  private static Verdict check(Aig a, Aig b) {
    return Equivalence.check(a, b, Options.UNLIMITED, Budget.unlimited());
  }

  private static void requireVerdict(Aig a, Aig b, boolean equal) {
    Verdict verdict = check(a, b);
    assertThat(verdict).isInstanceOf(equal ? Proved.class : Different.class);
    if (verdict instanceof Different different) {
      boolean[] first = BruteForce.evaluate(a, vector(different));
      assertThat(Arrays.mismatch(first, BruteForce.evaluate(b, vector(different))))
          .isEqualTo(different.output());
      assertThat(first[different.output()]).isEqualTo(different.firstValue());
    }
  }

  private static boolean[] vector(Different different) {
    boolean[] vector = new boolean[different.inputs().size()];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = different.inputs().get(i);
    }
    return vector;
  }

  private static Aig wires(int inputs, int... outputs) {
    var builder = new AigBuilder(inputs);
    builder.addOutputs(outputs);
    return builder.build();
  }
}
