package dev.gatesmith.passes;

import static dev.gatesmith.circuit.aig.Literal.not;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.passes.depth.Balance;
import dev.gatesmith.passes.extract.AlgebraicExtraction;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.passes.refactor.Refactor;
import dev.gatesmith.passes.resubstitute.GuidedResubstitution;
import dev.gatesmith.passes.resubstitute.Resubstitution;
import dev.gatesmith.passes.rewrite.Rewrite;
import dev.gatesmith.passes.sweep.Sweep;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small circuits whose best form is known by hand. */
class KnownCasesTest {
  @Test
  void balanceTurnsAChainOfSixteenIntoFourLevels() {
    var builder = new AigBuilder(16);
    builder.addOutput(chain(builder, builder.inputs()));
    Aig result = run(new Balance(PassOptions.KEEP_DEPTH), builder);
    assertThat(result.depth()).isEqualTo(4);
    assertThat(result.gateCount()).isEqualTo(15);
  }

  @Test
  void balanceReusesAPairThatExists() {
    var builder = new AigBuilder(3);
    int[] x = builder.inputs();
    builder.addOutputs(builder.and(x[0], x[2]), chain(builder, x));
    assertThat(run(new Balance(PassOptions.KEEP_DEPTH), builder).gateCount()).isEqualTo(2);
  }

  @Test
  void balanceSeesThatATreeContradictsItself() {
    var builder = new AigBuilder(3);
    int[] x = builder.inputs();
    builder.addOutput(chain(builder, x[0], x[1], x[2], not(x[0])));
    assertThat(run(new Balance(PassOptions.SIZE), builder).output(0)).isEqualTo(Literal.FALSE);
  }

  @Test
  void sweepMergesTwoOrdersOfOneAnd() {
    var builder = new AigBuilder(12);
    int[] backwards = IntStream.range(0, 12).map(i -> builder.input(11 - i)).toArray();
    builder.addOutputs(chain(builder, builder.inputs()), chain(builder, backwards));
    assertThat(run(new Sweep(DepthLimit.NONE), builder).gateCount()).isEqualTo(11);
  }

  @Test
  void rewriteFindsTheMajorityOfFourGates() {
    var builder = new AigBuilder(3);
    builder.addOutput(majority(builder, builder.inputs()));
    assertThat(run(new Rewrite(PassOptions.SIZE), builder).gateCount()).isEqualTo(4);
  }

  @Test
  void theFastScriptFindsTheFullAdderOfSevenGates() {
    var builder = new AigBuilder(3);
    int[] x = builder.inputs();
    builder.addOutputs(builder.xor(builder.xor(x[0], x[1]), x[2]), majority(builder, x));
    assertThat(run(Recipes.fast(), builder).gateCount()).isEqualTo(7);
  }

  @Test
  void refactorFindsAProductOfTwoSums() {
    var builder = new AigBuilder(6);
    int sum = Literal.FALSE;
    for (int i = 0; i < 9; i++) {
      sum = builder.or(sum, builder.and(builder.input(i / 3), builder.input(3 + i % 3)));
    }
    builder.addOutput(sum);
    Pass refactor = new Refactor(new Refactor.Options(10, PassOptions.SIZE));
    assertThat(run(refactor, builder).gateCount()).isEqualTo(5);
  }

  /** In {@code !(a & b & c) & a}, the inner {@code a} matters only where it is true. */
  @Test
  void resubstitutionUsesObservabilityDontCares() {
    var builder = new AigBuilder(3);
    int[] x = builder.inputs();
    int inner = builder.and(builder.and(x[0], x[1]), x[2]);
    builder.addOutput(builder.and(not(inner), x[0]));
    Pass oneNewGate = new Resubstitution(new Resubstitution.Options(8, 1, PassOptions.SIZE));
    assertThat(run(oneNewGate, builder).gateCount()).isEqualTo(2);
  }

  /** The second output is the first and one more input, but no window of 8 leaves shows it. */
  @Test
  void guidedResubstitutionSeesBeyondAWindow() {
    var builder = new AigBuilder(15);
    int[] x = builder.inputs();
    int[] backwards = IntStream.range(0, 15).map(i -> x[14 - i]).toArray();
    builder.addOutputs(chain(builder, IntStream.of(x).limit(14).toArray()));
    builder.addOutputs(chain(builder, backwards));
    Pass guided =
        new GuidedResubstitution(new GuidedResubstitution.Options(100, 1, 1, PassOptions.SIZE));
    assertThat(run(guided, builder).gateCount()).isEqualTo(14);
  }

  /** A decoder of 4 gates makes each 4-to-1 multiplexer 7 gates instead of 9. */
  @Test
  void extractionSharesADecoderAmongMultiplexers() {
    int rows = 8;
    var builder = new AigBuilder(2 + rows);
    int[] x = builder.inputs();
    for (int row = 0; row < rows; row++) {
      int low = builder.mux(x[0], x[2 + row], x[2 + (row + 1) % rows]);
      int high = builder.mux(x[0], not(x[2 + (row + 3) % rows]), not(x[2 + (row + 5) % rows]));
      builder.addOutput(builder.mux(x[1], low, high));
    }
    assertThat(builder.build().gateCount()).isEqualTo(9 * rows);
    Pass extraction = new AlgebraicExtraction(new AlgebraicExtraction.Options(6, false, 0));
    assertThat(run(extraction, builder).gateCount()).isLessThanOrEqualTo(4 + 7 * rows);
  }

  /** Reusing the first output saves a gate in the second, and adds a level. */
  @Test
  void keepingTheDepthForgoesASavingThatWouldDeepen() {
    var builder = new AigBuilder(4);
    int[] x = builder.inputs();
    builder.addOutput(chain(builder, x[0], x[1], x[2]));
    builder.addOutput(builder.and(builder.and(x[0], x[1]), builder.and(x[2], x[3])));
    assertThat(run(new Rewrite(PassOptions.SIZE), builder).gateCount()).isEqualTo(3);
    assertThat(run(new Rewrite(PassOptions.KEEP_DEPTH), builder).gateCount()).isEqualTo(4);
  }

  @Test
  void onlyZeroGainMovesChangeAnOptimalCircuit() {
    var builder = new AigBuilder(3);
    builder.addOutput(chain(builder, builder.inputs()));
    assertThat(run(new Rewrite(PassOptions.SIZE), builder)).isEqualTo(builder.build());
    assertThat(run(new Rewrite(PassOptions.SIZE.withZeroGain(1)), builder))
        .isNotEqualTo(builder.build());
  }

  @Test
  void senselessOptionsAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Refactor.Options(17, PassOptions.SIZE))
        .withMessage("maxLeaves must be from 2 to 16, not 17");
  }

  private static Aig run(Pass pass, AigBuilder builder) {
    Aig source = builder.build();
    Aig result = pass.apply(source, Budget.unlimited());
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
    return result;
  }

  private static int chain(AigBuilder builder, int... literals) {
    return IntStream.of(literals).reduce(Literal.TRUE, builder::and);
  }

  private static int majority(AigBuilder builder, int[] x) {
    int two = builder.or(builder.and(x[0], x[1]), builder.and(x[0], x[2]));
    return builder.or(two, builder.and(x[1], x[2]));
  }
}
