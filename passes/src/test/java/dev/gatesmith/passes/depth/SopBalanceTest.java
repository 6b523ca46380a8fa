package dev.gatesmith.passes.depth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SopBalanceTest {
  private static final SopBalance.Options QUICK = SopBalance.Options.quick(1);

  @Property(tries = 100, seed = "1")
  void itKeepsTheFunctionAndNeverDeepens(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int inputs,
      @ForAll @IntRange(min = 1, max = 32) int cuts) {
    var options = new SopBalance.Options(cuts, seed);
    Aig source = TestCircuits.random(seed, inputs, 120, 5);

    Aig earliest = SopBalance.earliest(source, options, Budget.unlimited());
    Aig frugal = SopBalance.toward(source, DepthLimit.atMost(0), options, Budget.unlimited());

    assertThat(BruteForce.tables(earliest)).isEqualTo(BruteForce.tables(source));
    assertThat(BruteForce.tables(frugal)).isEqualTo(BruteForce.tables(source));
    assertThat(earliest.depth()).isLessThanOrEqualTo(source.depth());
    assertThat(frugal.depth()).isLessThanOrEqualTo(source.depth());
  }

  /** As written, ab + c(d + ef) has four levels, and ab + cd + cef has three. */
  @Example
  void distributingAFactorSavesALevel() {
    var builder = new AigBuilder(6);
    int[] x = builder.inputs();
    int inner = builder.or(x[3], builder.and(x[4], x[5]));
    builder.addOutput(builder.or(builder.and(x[0], x[1]), builder.and(x[2], inner)));
    Aig source = builder.build();

    assertThat(source.depth()).isEqualTo(4);
    assertThat(SopBalance.toward(source, DepthLimit.atMost(3), QUICK, Budget.unlimited()).depth())
        .isEqualTo(3);
    assertThat(SopBalance.toward(source, DepthLimit.SOURCE, QUICK, Budget.unlimited()).gateCount())
        .isEqualTo(source.gateCount());
  }

  /** Flat, the late signal is in four cubes and three levels from the output. */
  @Example
  void aLateSignalIsFactoredOutOfAParity() {
    var builder = new AigBuilder(3);
    int[] x = builder.inputs();
    builder.addOutput(builder.xor(builder.xor(x[0], x[1]), x[2]));
    Aig source = builder.build();
    int[] arrivals = {10, 0, 0};
    DepthLimit goal = DepthLimit.of(arrivals, new int[] {12});

    Aig result = SopBalance.toward(source, goal, QUICK, Budget.unlimited());

    assertThat(goal.levels(result)[Literal.node(result.output(0))]).isEqualTo(12);
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
  }

  @Example
  void aDeepChainNeedsNoStack() {
    Aig chain = TestCircuits.chain(7, 100_000);

    Aig result = SopBalance.toward(chain, DepthLimit.atMost(0), QUICK, Budget.unlimited());

    assertThat(result.depth()).isLessThan(chain.depth() / 2);
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(chain));
  }

  @Example
  void aSpentBudgetLeavesTheSource() {
    Aig source = TestCircuits.random(1, 8, 100, 4);

    assertThat(SopBalance.earliest(source, QUICK, Budget.ofSeconds(0))).isSameAs(source);
  }
}
