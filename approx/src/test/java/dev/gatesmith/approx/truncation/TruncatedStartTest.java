package dev.gatesmith.approx.truncation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.approx.Approximator;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.BitPolynomial;
import dev.gatesmith.circuit.arithmetic.PrefixAdder;
import dev.gatesmith.circuit.arithmetic.TruncatedSum;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Witness;
import dev.gatesmith.verify.error.Word;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The runs may use neither enumeration nor BDDs, so that enumeration can check them afterwards. */
class TruncatedStartTest {
  private static final int BITS = 10;
  private static final Set<Engine> ALONE = EnumSet.of(Engine.TRUNCATION);

  /** The product, and then one output more: whether the operands are equal. */
  private static Aig multiplier(boolean signed) {
    var builder = new AigBuilder(2 * BITS);
    var arithmetic = new Arithmetic(builder);
    int[] a = Arrays.copyOfRange(builder.inputs(), 0, BITS);
    int[] b = Arrays.copyOfRange(builder.inputs(), BITS, 2 * BITS);
    builder.addOutputs(
        arithmetic.multiply(
            Words.resize(a, 2 * BITS, signed), Words.resize(b, 2 * BITS, signed), 2 * BITS));
    builder.addOutput(arithmetic.equal(a, b));
    return builder.build();
  }

  private static OutputLayout productOnly(boolean signed) {
    return new OutputLayout(
        2 * BITS + 1,
        List.of(new Word("product", IntStream.range(0, 2 * BITS).boxed().toList(), signed)));
  }

  private static Approximator approximator(Aig source, Set<Engine> engines) {
    var options = new SearchOptions(Cost.GATES, engines, 0.01, 1, Workers.SINGLE, null);
    return new Approximator(source, source.gateCount(), options);
  }

  private static Approximator.Result run(
      Approximator approximator, OutputLayout layout, Metric metric, String bound, int maxDepth) {
    var requirements =
        new Requirements(
            Map.of(metric, new BigDecimal(bound)),
            layout,
            Optional.empty(),
            0.99,
            maxDepth,
            Set.of());
    return approximator.approximate(requirements, Budget.unlimited(), (cost, done) -> {});
  }

  private static BigDecimal enumerated(Aig source, Aig result, OutputLayout layout, Metric metric) {
    Tally all =
        Tally.of(
            new ErrorCircuit(source, result, layout),
            new Patterns.All(source.inputCount()),
            Set.of(metric),
            Workers.SINGLE,
            Budget.unlimited());
    return metric == Metric.WCE ? all.worst(metric, 0).error(metric) : all.mean(metric, 0);
  }

  @Test
  void theSearchGoesOnFromTheFormAndEachLooserWorstCaseHoldsOnEveryInput() {
    Aig source = multiplier(true);
    OutputLayout layout = productOnly(true);
    var last = new OutputLayout(2 * BITS + 1, List.of(new Word("equal", List.of(2 * BITS), false)));
    Approximator approximator =
        approximator(source, EnumSet.of(Engine.TRUNCATION, Engine.CONSTANTS, Engine.SUBSTITUTION));
    int gates = source.gateCount();
    for (String bound : List.of("2000", "30000")) {
      Approximator.Result result = run(approximator, layout, Metric.WCE, bound, source.depth());

      Figure figure = result.figures().get(Metric.WCE);
      assertThat(figure.basis()).isEqualTo(Figure.Basis.CONSTRUCTION);
      assertThat(figure.high()).isLessThanOrEqualTo(new BigDecimal(bound));
      assertThat(enumerated(source, result.graph(), layout, Metric.WCE))
          .isBetween(figure.low(), figure.high());
      assertThat(enumerated(source, result.graph(), last, Metric.WCE)).isZero();
      assertThat(result.graph().gateCount()).isLessThan(gates * 3 / 4);
      assertThat(result.saved().values().stream().mapToInt(Integer::intValue).sum())
          .isEqualTo(source.gateCount() - result.graph().gateCount());
      gates = result.graph().gateCount();
    }
  }

  @ParameterizedTest
  @CsvSource({"MSE, 1e6, false", "MED, 500, true", "MRED, 0.03, false", "MRED, 0.05, true"})
  void aSampledMeanGainsAFifthAndHoldsOnEveryInput(Metric metric, String bound, boolean signed) {
    Aig source = multiplier(signed);
    OutputLayout layout = productOnly(signed);
    Approximator.Result result =
        run(approximator(source, ALONE), layout, metric, bound, source.depth());

    assertThat(result.figures().get(metric).basis()).isEqualTo(Figure.Basis.BETTING);
    assertThat(enumerated(source, result.graph(), layout, metric))
        .isLessThanOrEqualTo(new BigDecimal(bound));
    assertThat(result.graph().gateCount()).isLessThan(source.gateCount() * 4 / 5);
  }

  @Test
  void aFormThatIsDeeperThanAllowedIsNotUsed() {
    var builder = new AigBuilder(64);
    int[] a = Words.resize(Arrays.copyOfRange(builder.inputs(), 0, 32), 33, false);
    int[] b = Words.resize(Arrays.copyOfRange(builder.inputs(), 32, 64), 33, false);
    builder.addOutputs(PrefixAdder.add(builder, a, b, 0));
    Aig source = builder.build();

    Approximator.Result result =
        run(
            approximator(source, ALONE),
            OutputLayout.whole(33, false),
            Metric.WCE,
            "3",
            source.depth());

    assertThat(result.truncation()).isEqualTo(TruncatedStart.Status.TOO_DEEP);
    assertThat(result.graph()).isEqualTo(source);
  }

  @Test
  void whatKeepsTheLeftoverFromAFormKeepsTheWholeBound() {
    for (int relativeBits : new int[] {1, 2, 3, 8}) {
      var bound = new WorstCaseBound(BigInteger.valueOf(40), relativeBits);
      var limits = new TruncatedSum.Limits(Optional.of(BigInteger.valueOf(15)), 1e9, false);
      TruncatedSum form = TruncatedSum.within(BitPolynomial.product(4, 4, false), limits, 1);
      WorstCaseBound leftover = TruncatedStart.leftover(bound, form);
      for (int operands = 0; operands < 256; operands++) {
        BitSet inputs = BitSet.valueOf(new long[] {operands});
        BigInteger exact = BigInteger.valueOf((operands & 15L) * (operands >> 4));
        BigInteger truncated = form.polynomial().valueAt(inputs);
        for (int value = 0; value < 256; value++) {
          BigInteger other = BigInteger.valueOf(value);
          if (!leftover.isBrokenBy(new Witness(inputs, truncated, other))) {
            assertThat(bound.isBrokenBy(new Witness(inputs, exact, other))).isFalse();
          }
        }
      }
    }
  }
}
