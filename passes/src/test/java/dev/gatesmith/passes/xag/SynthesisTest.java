package dev.gatesmith.passes.xag;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.circuit.xag.XagBuilder;
import dev.gatesmith.egraph.SatSolver;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The methods that build a function, each alone, and single rounds of all together. */
class SynthesisTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final AndRewriting rewriting = new AndRewriting(random);
  private final WorkQuota quota = WorkQuota.of(Budget.unlimited(), 100 * Work.SECOND);

  @Test
  void rewritingNeedsNoMoreAndsThanAnyCircuitOfTheFunction() {
    for (int round = 0; round < 500; round++) {
      int ands = round % 6;
      int[] sums = new int[2 * ands + 1];
      Arrays.setAll(sums, index -> random.nextInt(1 << (5 + index / 2)));
      int function = new AffineClasses.Circuit(sums).function() ^ -(round & 1);
      Xag built = requireNonNull(rewriting.synthesize(function, 5, 4));
      assertThat((int) table(built)).isEqualTo(function);
      assertThat(built.andCount()).isLessThanOrEqualTo(ands);
    }
  }

  @Test
  void everyMethodBuildsAnyFunctionOfSixInputs() {
    for (int round = 0; round < 100; round++) {
      long function = random.nextLong() & (round % 2 == 0 ? -1 : random.nextLong());
      var logic = new TimedLogic(random.ints(6, 0, 12).toArray());
      int bilinear =
          new BilinearForm(new long[] {function}, 6).build(logic, logic.inputs(), round % 64);
      assertThat(table(logic.build(bilinear))).isEqualTo(function);
      assertThat(table(logic.build(Esop.build(logic, function)))).isEqualTo(function);
      assertThat(table(requireNonNull(rewriting.synthesize(function, 6, 9)))).isEqualTo(function);
    }
  }

  @Test
  void anEsopJoinsItsLatestInputLast() {
    var logic = new TimedLogic(new int[] {7, 0, 0, 0, 0, 0});
    assertThat(logic.level(Esop.build(logic, Long.MIN_VALUE))).isEqualTo(8);
  }

  @Test
  void theNormalFormOfTwelveInputsHasDepthFour() {
    Aig source = TestCircuits.random(5, 12, 300, 4);
    Xag rebuilt = AnfRebuild.apply(Xag.of(source), 1, Budget.unlimited());
    assertThat(BruteForce.tables(rebuilt.toAig())).isEqualTo(BruteForce.tables(source));
    assertThat(rebuilt.andDepth()).isLessThanOrEqualTo(4);
  }

  @Test
  void resubstitutionFindsAnAndInTheSpanOfTwoOthers() {
    var builder = new XagBuilder(3);
    int[] in = builder.inputs();
    int ofSum = builder.and(in[0], builder.xor(in[1], in[2]));
    Xag graph = builder.build(builder.and(in[0], in[1]), builder.and(in[0], in[2]), ofSum);
    assertThat(new CutTracing(true, 1, Budget.unlimited()).saveAnds(graph, 1, quota).andCount())
        .isEqualTo(2);
  }

  @Test
  void aRoundOutlastsTheTimeOfItsStage() {
    var ended = WorkQuota.of(Budget.ofSeconds(0), 0);
    Xag adder = Xag.of(Adders.ripple(4));
    assertThat(new CutTracing(true, 1, Budget.unlimited()).saveAnds(adder, 9, ended).andCount())
        .isLessThan(adder.andCount());
  }

  @Test
  void eachRoundKeepsTheFunctionAndItsDepthBound() {
    for (int seed = 0; seed < 25; seed++) {
      Aig source = TestCircuits.random(seed, 3 + seed % 8, 50, 4);
      List<BitSet> tables = BruteForce.tables(source);
      var tracing = new CutTracing(true, seed, Budget.unlimited());
      Xag graph = Xag.of(source);
      Xag smaller = tracing.saveAnds(graph, graph.andDepth(), quota);
      Xag exact = tracing.extractExactly(smaller, graph.andDepth(), quota);
      assertThat(exact.andCount()).isLessThanOrEqualTo(smaller.andCount());
      assertThat(List.of(smaller, exact))
          .allMatch(each -> each.andDepth() <= graph.andDepth())
          .allMatch(each -> BruteForce.tables(each.toAig()).equals(tables));
      assertThat(tracing.saveLevels(exact, quota))
          .allMatch(each -> each.andDepth() < exact.andDepth())
          .allMatch(each -> BruteForce.tables(each.toAig()).equals(tables));
    }
  }

  @Test
  void clausesAreSolvedByTheCircuitSolver() {
    var solver = new ClauseSolver(quota);
    assertThat(solver.solve(3, List.of(new int[] {1, 2}, new int[] {-1}, new int[] {-2, 3})))
        .isEqualTo(new SatSolver.Satisfiable(BitSet.valueOf(new long[] {0b1100})));
    assertThat(solver.solve(2, List.of(new int[] {1, 2}, new int[] {-1}, new int[] {-2})))
        .isEqualTo(SatSolver.NoModel.UNSATISFIABLE);
  }

  private static long table(Xag graph) {
    return TruthTables.of(BruteForce.tables(graph.toAig()).get(0), graph.inputCount())[0];
  }
}
