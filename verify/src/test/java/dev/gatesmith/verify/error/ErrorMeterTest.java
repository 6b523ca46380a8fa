package dev.gatesmith.verify.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.BruteForceError;
import dev.gatesmith.fixtures.TestCircuits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ErrorMeterTest {
  @Test
  void theGearAdderHasItsKnownErrors() {
    Map<Metric, List<Figure>> figures = measure(Adders.ripple(8), Adders.gear8(), false);

    assertThat(first(figures, Metric.WCE).value()).isEqualByComparingTo("64");
    assertThat(first(figures, Metric.ER).value()).isEqualByComparingTo("0.1875");
    assertThat(first(figures, Metric.MED).value()).isEqualByComparingTo("7.5");
    assertThat(first(figures, Metric.BIAS).value()).isEqualByComparingTo("-7.5");
  }

  @Property(tries = 60, seed = "1")
  void enumerationCountingAndSatAllAgreeWithBruteForce(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int inputs,
      @ForAll @IntRange(min = 1, max = 9) int outputs,
      @ForAll boolean signed) {
    Aig exact = TestCircuits.random(seed, inputs, 25, outputs + 2);
    Aig other = TestCircuits.random(seed + 1, inputs, 25, outputs + 2);
    var word = new Word("w", IntStream.rangeClosed(1, outputs).boxed().toList(), signed);
    var circuit = new ErrorCircuit(exact, other, new OutputLayout(outputs + 2, List.of(word)));
    Map<String, Double> expected = BruteForceError.of(exact, other, 1, outputs + 1, signed);
    var enumerated = ErrorMeter.measure(circuit, options(1), Budget.unlimited()).figures();
    var count = new ModelCount(circuit, 1 << 16, Budget.unlimited());

    for (Metric metric : Metric.values()) {
      var figures = new ArrayList<>(enumerated.get(metric));
      if (metric.isWorstCase()) {
        Witness start = circuit.at(new BitSet(), word);
        var solver = new WorstCase(circuit, 1_000_000, Budget.unlimited());
        figures.add(solver.find(metric, word, start, word.greatestDistance()));
        assertThat(figures.get(1).basis()).isEqualTo(Figure.Basis.SAT);
      } else if (metric != Metric.MRED) {
        figures.add(count.figure(metric, 0).orElseThrow());
      }
      for (Figure figure : figures) {
        assertThat(figure.value().doubleValue())
            .as("%s by %s", metric, figure.basis())
            .isCloseTo(expected.get(metric.word()), within(1e-9));
      }
    }
  }

  @Test
  void wordsWiderThanALongAreReadInFull() {
    for (boolean signed : new boolean[] {false, true}) {
      Aig exact = TestCircuits.random(1, 6, 300, 150);
      Aig other = TestCircuits.random(2, 6, 300, 150);
      Map<String, Double> expected = BruteForceError.of(exact, other, 0, 150, signed);

      measure(exact, other, signed)
          .forEach(
              (metric, figures) ->
                  assertThat(figures.get(0).value().doubleValue())
                      .as("%s", metric)
                      .isCloseTo(expected.get(metric.word()), withinPercentage(1e-8)));
    }
  }

  @Test
  void anErrorPastTheRangeOfADoubleIsStillANumber() {
    var zero = new AigBuilder(1);
    zero.addOutputs(new int[1500]);
    var top = new AigBuilder(1);
    top.addOutputs(new int[1499]);
    top.addOutput(top.input(0));

    Map<Metric, List<Figure>> figures = measure(zero.build(), top.build(), false);

    BigDecimal halfOfSquare = new BigDecimal(BigInteger.ONE.shiftLeft(2 * 1499 - 1));
    assertThat(
            first(figures, Metric.MSE).value().divide(halfOfSquare, Figure.PRECISION).doubleValue())
        .isEqualTo(1);
    assertThat(first(figures, Metric.WCE).value().toBigInteger())
        .isEqualTo(BigInteger.ONE.shiftLeft(1499));
  }

  @Test
  void aWideAdderGetsExactMeansAndAProvedWorstCaseWithItsInput() {
    Map<Metric, List<Figure>> figures = measure(Adders.ripple(70), Adders.truncated(70, 66), false);

    // What is lost is the sum of two uniform numbers below 2^66.
    BigInteger most = BigInteger.ONE.shiftLeft(66).subtract(BigInteger.ONE);
    Figure worst = first(figures, Metric.WCE);
    assertThat(first(figures, Metric.MED).basis()).isEqualTo(Figure.Basis.BDD);
    assertThat(first(figures, Metric.MED).value().toBigIntegerExact()).isEqualTo(most);
    assertThat(first(figures, Metric.MSE).value().doubleValue())
        .isCloseTo(7.0 / 6 * Math.pow(2, 132), withinPercentage(1e-9));
    assertThat(worst.basis()).isEqualTo(Figure.Basis.SAT);
    assertThat(worst.value().toBigIntegerExact()).isEqualTo(most.shiftLeft(1));
    assertThat(worst.witness().orElseThrow().inputs().get(0, 66).cardinality()).isEqualTo(66);
    assertThat(first(figures, Metric.WCRE).value()).isEqualByComparingTo("1");
    assertThat(first(figures, Metric.MRED).basis().isSampled()).isTrue();
  }

  @Test
  void aWorstCaseThatSatCannotSettleIsNotCalledProved() {
    var layout = OutputLayout.whole(41, false);
    var circuit = new ErrorCircuit(Adders.ripple(40), Adders.truncated(40, 20), layout);
    Word word = layout.words().get(0);

    Figure figure =
        new WorstCase(circuit, 1, Budget.unlimited())
            .find(Metric.WCE, word, circuit.at(new BitSet(), word), word.greatestDistance());

    assertThat(figure.basis()).isEqualTo(Figure.Basis.UNSETTLED);
    assertThat(BigDecimal.valueOf((1 << 21) - 2)).isBetween(figure.low(), figure.high());
  }

  @Test
  void intervalsCoverTheTruthAsOftenAsTheyPromise() {
    var layout = OutputLayout.whole(9, false);
    var circuit = new ErrorCircuit(Adders.ripple(8), Adders.gear8(), layout);
    Map<Metric, String> truths = Map.of(Metric.ER, "0.1875", Metric.MED, "7.5");
    truths.forEach(
        (metric, truth) -> {
          int covered = 0;
          for (int seed = 0; seed < 400; seed++) {
            var patterns = new Patterns.Uniform(2000, seed);
            Tally tally =
                Tally.of(circuit, patterns, Set.of(metric), Workers.SINGLE, Budget.unlimited());
            var estimate = Estimate.of(tally, metric, 0, layout, BigInteger.valueOf(511));
            Figure figure = estimate.limits(0.05);
            var value = new BigDecimal(truth);
            covered +=
                figure.low().compareTo(value) <= 0 && value.compareTo(figure.high()) <= 0 ? 1 : 0;
          }
          assertThat(covered)
              .as("of 400 intervals at 90 %% for %s", metric)
              .isBetween(345, metric == Metric.ER ? 380 : 400);
        });
  }

  @Test
  void countingBitPlanesAgreesWithBruteForceAcrossTasks() {
    Aig exact = TestCircuits.random(1, 8, 80, 12);
    Aig other = TestCircuits.random(2, 8, 80, 12);
    Map<String, Double> expected = BruteForceError.of(exact, other, 0, 12, true);
    // As the top 8 of 20 inputs, some are constant within each task.
    var circuit = new ErrorCircuit(widened(exact), widened(other), OutputLayout.whole(12, true));
    Set<Metric> means = Set.of(Metric.ER, Metric.MHD, Metric.MED, Metric.MSE);

    Tally tally =
        Tally.of(circuit, new Patterns.All(20), means, Workers.SINGLE, Budget.unlimited());

    means.forEach(
        metric ->
            assertThat(tally.mean(metric, 0).doubleValue()).isEqualTo(expected.get(metric.word())));
    assertThat(tally.worst(Metric.WCE, 0).distance().doubleValue()).isEqualTo(expected.get("wce"));
  }

  @Test
  void anUpperLimitCoversAnErrorThatTheSampleMisses() {
    // The lowest output is always wrong, and the top one where all 30 inputs are 1.
    var zero = new AigBuilder(30);
    zero.addOutputs(new int[40]);
    var rare = new AigBuilder(30);
    rare.addOutputs(Literal.TRUE, rare.input(0));
    rare.addOutputs(new int[37]);
    rare.addOutput(new Arithmetic(rare).all(rare.inputs()));

    Figure mred = first(measure(zero.build(), rare.build(), false), Metric.MRED);

    assertThat(mred.value().doubleValue()).isLessThan(3);
    assertThat(BigDecimal.valueOf(2 + 512)).isBetween(mred.low(), mred.high());
  }

  private static Aig widened(Aig graph) {
    var builder = new AigBuilder(20);
    builder.addOutputs(builder.append(graph, Arrays.copyOfRange(builder.inputs(), 12, 20)));
    return builder.build();
  }

  @Test
  void theFiguresDoNotDependOnTheThreads() {
    var circuit =
        new ErrorCircuit(Adders.ripple(10), Adders.truncated(10, 3), OutputLayout.whole(11, true));

    assertThat(ErrorMeter.measure(circuit, options(3), Budget.unlimited()).figures())
        .isEqualTo(ErrorMeter.measure(circuit, options(1), Budget.unlimited()).figures());
  }

  private static Map<Metric, List<Figure>> measure(Aig exact, Aig other, boolean signed) {
    var circuit = new ErrorCircuit(exact, other, OutputLayout.whole(exact.outputCount(), signed));
    return ErrorMeter.measure(circuit, options(1), Budget.unlimited()).figures();
  }

  private static ErrorMeter.Options options(int threads) {
    return new ErrorMeter.Options(Optional.empty(), 0.99, 1 << 14, false, 1, new Workers(threads));
  }

  private static Figure first(Map<Metric, List<Figure>> figures, Metric metric) {
    return figures.get(metric).get(0);
  }
}
