package dev.gatesmith.passes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.passes.resubstitute.GuidedResubstitution;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PassPropertiesTest {
  @Property(tries = 120, seed = "1")
  void everyPassKeepsTheFunctionAndItsPromises(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int inputs,
      @ForAll @IntRange(min = 1, max = 150) int steps,
      @ForAll @IntRange(min = 1, max = 12) int outputs) {
    checkAll(TestCircuits.random(seed, inputs, steps, outputs), seed);
  }

  /** Random patterns miss most minterms here, so only the proofs keep the function. */
  @Example
  void rarelyTrueGatesAreNotTakenForConstants() {
    var builder = new AigBuilder(14);
    int[] rare = builder.inputs();
    for (int i = 1; i < 13; i++) {
      rare[i] = builder.and(rare[i - 1], Literal.negateIf(rare[i], i % 3 == 0));
    }
    int last = builder.input(13);
    builder.addOutputs(builder.xor(rare[12], last), builder.and(rare[11], last));
    checkAll(builder.build(), 3);
  }

  /** Simulation suggests many wrong replacements among such gates, and SAT must refute each. */
  @Property(tries = 30, seed = "3")
  void guidedResubstitutionKeepsTheFunctionOfSparseLogic(@ForAll long seed) {
    var random = new Random(seed);
    var builder = new AigBuilder(13);
    int[] sums = new int[4];
    for (int cube = 0; cube < 24; cube++) {
      int product = Literal.not(sums[random.nextInt(sums.length)]);
      for (int i = 0; i < 13; i++) {
        int input = random.nextInt(13);
        product = builder.and(product, Literal.of(input + 1, (cube >> input % 5 & 1) == 1));
      }
      sums[cube % sums.length] = builder.or(sums[cube % sums.length], product);
    }
    builder.addOutputs(sums);
    Aig source = builder.build();
    var options = new GuidedResubstitution.Options(150, 3, 64, PassOptions.SIZE.withZeroGain(seed));
    Aig result = new GuidedResubstitution(options).apply(source, Budget.unlimited());
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
    assertThat(result.gateCount()).isLessThan(source.gateCount());
  }

  @Example
  void circuitsWithoutGatesComeBackUnchanged() {
    var wires = new AigBuilder(2);
    wires.addOutputs(Literal.TRUE, wires.input(1), Literal.not(wires.input(1)), Literal.FALSE);
    var constant = new AigBuilder(0);
    constant.addOutput(Literal.TRUE);
    for (Aig source : List.of(wires.build(), constant.build(), new AigBuilder(3).build())) {
      for (AllPasses.Case each : AllPasses.passesAndScripts(0)) {
        assertThat(each.pass().apply(source, Budget.unlimited())).as(each.name()).isEqualTo(source);
      }
    }
  }

  @Property(tries = 25, seed = "2")
  void aPassCutShortReturnsAValidGraphWithoutWorkingOn(
      @ForAll long seed, @ForAll @IntRange(max = 600) int checksAllowed) {
    Aig source = TestCircuits.random(seed, 7, 200, 30);
    List<BitSet> tables = BruteForce.tables(source);
    for (AllPasses.Case each : AllPasses.passesAndScripts(seed)) {
      var checks = new AtomicInteger();
      Budget budget =
          Budget.unlimited().cancelledBy(() -> checks.incrementAndGet() > checksAllowed);
      check(each, source, tables, each.pass().apply(source, budget));
      assertThat(checks.get()).as(each.name()).isLessThan(checksAllowed + 20);
    }
  }

  @Example
  void aPassGivesTheSameGraphEachTime() {
    Aig source = TestCircuits.random(5, 12, 300, 20);
    for (AllPasses.Case each : AllPasses.passesAndScripts(5)) {
      assertThat(each.pass().apply(source, Budget.unlimited()))
          .as(each.name())
          .isEqualTo(each.pass().apply(source, Budget.unlimited()));
    }
  }

  private static void checkAll(Aig source, long seed) {
    List<BitSet> tables = BruteForce.tables(source);
    for (AllPasses.Case each : AllPasses.passesAndScripts(seed)) {
      check(each, source, tables, each.pass().apply(source, Budget.unlimited()));
    }
  }

  private static void check(AllPasses.Case each, Aig source, List<BitSet> tables, Aig result) {
    assertThat(BruteForce.tables(result)).as(each.name()).isEqualTo(tables);
    if (each.keepsDepth()) {
      assertThat(result.depth()).as(each.name()).isLessThanOrEqualTo(source.depth());
    }
    if (each.neverGrows()) {
      assertThat(result.gateCount()).as(each.name()).isLessThanOrEqualTo(source.gateCount());
    }
  }
}
