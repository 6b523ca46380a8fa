package dev.gatesmith.approx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.BruteForceError;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.ModelCount;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Word;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ApproximatorTest {
  private static final Set<Engine> WITHOUT_MODEL =
      EnumSet.complementOf(EnumSet.of(Engine.TRANSFORMER, Engine.TEMPLATE));
  private static final List<Metric> BOUNDED =
      List.of(Metric.ER, Metric.MED, Metric.NMED, Metric.MRED, Metric.MSE, Metric.MHD, Metric.WCE);

  @Property(tries = 16, seed = "1")
  void bruteForceFindsNoBrokenBoundForAnyMetric(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 9) int inputs,
      @ForAll @IntRange(min = 1, max = 7) int outputs,
      @ForAll boolean signed) {
    Aig source = TestCircuits.random(seed, inputs, 40, outputs);
    var random = new Random(seed);
    for (Metric metric : BOUNDED) {
      var bounds = new EnumMap<Metric, BigDecimal>(Metric.class);
      bounds.put(metric, randomBound(metric, outputs, random));
      Metric second = BOUNDED.get(random.nextInt(BOUNDED.size()));
      if (random.nextInt(3) == 0) {
        bounds.put(second, randomBound(second, outputs, random));
      }
      var layout = OutputLayout.whole(outputs, signed);
      Approximator.Result result =
          run(source, bounded(bounds, layout, source), WITHOUT_MODEL, 0.01, 1);

      Map<String, Double> errors = BruteForceError.of(source, result.graph(), 0, outputs, signed);
      bounds.forEach(
          (each, bound) ->
              assertThat(errors.get(each.word()))
                  .as("%s", each)
                  .isLessThanOrEqualTo(bound.doubleValue() + 1e-12));
      result
          .figures()
          .forEach(
              (each, figure) ->
                  assertThat(figure.value().doubleValue())
                      .isCloseTo(errors.get(each.word()), within(1e-9)));
      assertThat(result.shortfall().map(Shortfall::cause))
          .as("the search's own count of the error was right")
          .isNotEqualTo(Optional.of(Shortfall.Cause.FAILED_CERTIFICATION));
      assertThat(result.graph().depth()).isLessThanOrEqualTo(source.depth());
      assertThat(result.saved().values().stream().mapToInt(Integer::intValue).sum())
          .isEqualTo(source.gateCount() - result.graph().gateCount())
          .isNotNegative();
    }
  }

  @Test
  void everyMetricBuysGatesOnAnAdder() {
    Aig source = Adders.ripple(5);
    Map<Metric, String> bounds =
        Map.of(
            Metric.ER,
            "0.3",
            Metric.MED,
            "2",
            Metric.NMED,
            "0.03",
            Metric.MRED,
            "0.1",
            Metric.MSE,
            "6",
            Metric.MHD,
            "1",
            Metric.WCE,
            "4");
    int exactGates =
        run(source, bounded(Metric.ER, "0", source), WITHOUT_MODEL, 0.01, 1).graph().gateCount();

    bounds.forEach(
        (metric, bound) ->
            assertThat(
                    run(source, bounded(metric, bound, source), WITHOUT_MODEL, 0.03, 1)
                        .graph()
                        .gateCount())
                .as("%s", metric)
                .isLessThan(exactGates - 2));
  }

  @Test
  void eachEngineWorksAloneAndGetsTheCredit() {
    Aig source = TestCircuits.random(7, 8, 50, 6);
    for (Engine engine : EnumSet.complementOf(EnumSet.of(Engine.TRUNCATION, Engine.TEMPLATE))) {
      Approximator.Result result =
          run(source, bounded(Metric.MED, "3", source), EnumSet.of(engine), 0.1, 1);

      int saved = source.gateCount() - result.graph().gateCount();
      assertThat(saved).as("%s", engine).isPositive();
      assertThat(result.saved()).isEqualTo(Map.of(engine, saved));
      assertThat(BruteForceError.of(source, result.graph(), 0, 6, false).get("med"))
          .isLessThanOrEqualTo(engine == Engine.PASSES ? 0 : 3);
    }
  }

  @Property(tries = 5, seed = "1")
  void theTemplateAloneSavesGatesWithinTheWorstCaseOfOneWord(
      @ForAll long seed, @ForAll boolean signed) {
    Aig source = TestCircuits.random(seed, 7, 60, 7);
    var layout = new OutputLayout(7, List.of(new Word("low", List.of(0, 1, 2, 3, 4, 5), signed)));
    Requirements requirements = bounded(Map.of(Metric.WCE, BigDecimal.TEN), layout, source);
    Approximator.Result result = run(source, requirements, EnumSet.of(Engine.TEMPLATE), 0.03, 1);

    int saved = source.gateCount() - result.graph().gateCount();
    assertThat(saved).isPositive();
    assertThat(result.saved()).isEqualTo(Map.of(Engine.TEMPLATE, saved));
    assertThat(BruteForceError.of(source, result.graph(), 0, 6, signed).get("wce"))
        .isLessThanOrEqualTo(10);
    assertThat(BruteForceError.of(source, result.graph(), 6, 7, false).get("wce")).isZero();
  }

  @Test
  void satHoldsAWorstCaseThatSamplesWouldMiss() {
    // Cutting the carry chain is wrong on fewer inputs than any sample holds, and then by a lot.
    Aig source = Adders.ripple(24);
    Approximator.Result result =
        run(source, bounded(Metric.WCE, "15", source), WITHOUT_MODEL, 0.1, 1);

    assertThat(result.graph().gateCount()).isLessThan(Adders.truncated(24, 2).gateCount());
    assertThat(result.figures().get(Metric.WCE).basis().isSampled()).isFalse();
    assertThat(result.figures().get(Metric.WCE).high().intValueExact()).isLessThanOrEqualTo(15);
    var chains = new ArrayList<boolean[]>();
    var random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      boolean[] inputs = new boolean[48];
      for (int bit = 0; bit < 24; bit++) {
        inputs[bit] = random.nextBoolean();
        inputs[24 + bit] = inputs[bit] == (random.nextInt(12) == 0);
      }
      chains.add(inputs);
    }
    assertThat(BruteForceError.on(chains, source, result.graph(), 0, 25, false).get("wce"))
        .isLessThanOrEqualTo(15);
  }

  @Test
  void aSampledMeanDistanceGetsNoHugeAndRareError() {
    Aig source = Adders.ripple(40);
    Approximator.Result result =
        run(source, bounded(Metric.MED, "100", source), WITHOUT_MODEL, 0.05, 1);

    var errors = new ErrorCircuit(source, result.graph(), OutputLayout.whole(41, false));
    Figure counted =
        new ModelCount(errors, 1 << 20, Budget.unlimited()).figure(Metric.MED, 0).orElseThrow();
    assertThat(counted.value().doubleValue()).isPositive().isLessThanOrEqualTo(100);
  }

  @Test
  void aSampledRelativeErrorIsNotHugeWhereTheExactValueIsZero() {
    // Ones in the low bits halve the distance, and no sample would hold the input that they ruin.
    Aig source = Adders.ripple(30);
    Aig result = run(source, bounded(Metric.MRED, "0.001", source), WITHOUT_MODEL, 0.05, 1).graph();

    List<boolean[]> zero = List.of(new boolean[60]);
    assertThat(result.gateCount()).isLessThan(source.gateCount() / 2);
    assertThat(BruteForceError.on(zero, source, result, 0, 31, false).get("wcre")).isLessThan(100);
  }

  @Test
  void eachWordKeepsTheBoundAndOtherOutputsStayExact() {
    Aig source = TestCircuits.random(5, 8, 90, 10);
    var layout =
        new OutputLayout(
            10,
            List.of(
                new Word("low", List.of(0, 1, 2, 3), false),
                new Word("high", List.of(4, 5, 6, 7), true)));
    Aig result =
        run(
                source,
                bounded(Map.of(Metric.MED, BigDecimal.ONE), layout, source),
                WITHOUT_MODEL,
                0.03,
                1)
            .graph();

    assertThat(BruteForceError.of(source, result, 0, 4, false).get("med"))
        .isPositive()
        .isLessThanOrEqualTo(1);
    assertThat(BruteForceError.of(source, result, 4, 8, true).get("med"))
        .isPositive()
        .isLessThanOrEqualTo(1);
    assertThat(BruteForceError.of(source, result, 8, 10, false).get("wce")).isZero();
  }

  @Test
  void aSeedGivesTheSameCircuitAtAnyNumberOfThreads() {
    Aig source = TestCircuits.random(3, 40, 150, 8);
    Requirements requirements = bounded(Metric.ER, "0.1", source);

    assertThat(run(source, requirements, EnumSet.allOf(Engine.class), 0.02, 3))
        .isEqualTo(run(source, requirements, EnumSet.allOf(Engine.class), 0.02, 1));
  }

  @Test
  void aRunThatGainsLittleSaysWhy() {
    Aig adder = Adders.ripple(5);
    Aig wrapping = WrappingCircuit.of(32, 0, 32, 32, false).graph();

    assertThat(run(adder, bounded(Metric.MED, "2", adder), WITHOUT_MODEL, 0.03, 1).shortfall())
        .isEmpty();
    assertThat(
            run(adder, bounded(Metric.ER, "0.0001", adder), WITHOUT_MODEL, 0.1, 1)
                .shortfall()
                .map(Shortfall::cause))
        .contains(Shortfall.Cause.TIGHT_BOUND);
    assertThat(
            run(wrapping, bounded(Metric.MSE, "0.1", wrapping), WITHOUT_MODEL, 0.01, 1)
                .shortfall()
                .map(Shortfall::cause))
        .contains(Shortfall.Cause.RARE_LARGE_ERRORS);
  }

  @Test
  void aSpentBudgetGivesTheSourceBack() {
    Aig source = Adders.ripple(20);
    var options = new SearchOptions(Cost.GATES, WITHOUT_MODEL, 1, 1, Workers.SINGLE, null);

    Approximator.Result result =
        new Approximator(source, source.gateCount(), options)
            .approximate(
                bounded(Metric.ER, "0.1", source), Budget.ofSeconds(0), (cost, done) -> {});

    assertThat(result.graph()).isEqualTo(source);
    assertThat(result.figures()).isEmpty();
  }

  private static BigDecimal randomBound(Metric metric, int outputs, Random random) {
    double share = 0.3 * random.nextDouble();
    double distance = share * (1 << outputs) / 2;
    return BigDecimal.valueOf(
        switch (metric) {
          case MED -> distance;
          case MSE -> distance * distance;
          case WCE -> Math.ceil(distance);
          case MHD -> share * outputs / 2;
          default -> share;
        });
  }

  private static Requirements bounded(Metric metric, String bound, Aig source) {
    return bounded(
        Map.of(metric, new BigDecimal(bound)),
        OutputLayout.whole(source.outputCount(), false),
        source);
  }

  private static Requirements bounded(
      Map<Metric, BigDecimal> bounds, OutputLayout layout, Aig source) {
    return new Requirements(bounds, layout, Optional.empty(), 0.99, source.depth());
  }

  private static Approximator.Result run(
      Aig source, Requirements requirements, Set<Engine> engines, double effort, int threads) {
    Policy policy =
        engines.contains(Engine.TRANSFORMER) ? Backend.SIMD.open(Checkpoint.shipped()) : null;
    var options = new SearchOptions(Cost.GATES, engines, effort, 1, new Workers(threads), policy);
    return new Approximator(source, source.gateCount(), options)
        .approximate(requirements, Budget.unlimited(), (cost, done) -> {});
  }
}
