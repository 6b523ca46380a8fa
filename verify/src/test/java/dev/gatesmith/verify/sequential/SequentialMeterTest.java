package dev.gatesmith.verify.sequential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequentialMeterTest {
  private static final int MACHINES = 15;

  /** More than these machines need to show whatever they can. */
  private static final int LONG_ENOUGH = 100;

  private static final long WORK = 20 * Work.MILLISECOND;

  @Test
  void explicitSearchAgreesWithBruteForce() {
    assertThat(unsettled(7, Method.EXPLICIT)).isEmpty();
    assertThat(unsettled(SequentialMeter.ALL_CYCLES, Method.EXPLICIT)).isEmpty();
  }

  @Test
  void boundedModelCheckingAgreesWithBruteForce() {
    assertThat(unsettled(7, Method.BMC)).isEmpty();
  }

  @Test
  void pdrAgreesWithBruteForce() {
    assertThat(unsettled(SequentialMeter.ALL_CYCLES, Method.PDR))
        .allMatch(CycleMetric::isSum)
        .hasSizeLessThan(MACHINES / 5);
  }

  @Test
  void inductionAndSimulationNeverContradictBruteForce() {
    assertThat(
            unsettled(SequentialMeter.ALL_CYCLES, Method.SIMULATION, Method.BMC, Method.INDUCTION))
        .hasSizeLessThan(2 * MACHINES);
  }

  @Test
  void withNoTimeNothingIsClaimed() {
    var options =
        new SequentialMeter.Options(
            5, Map.of(CycleMetric.WCE, BigDecimal.ONE), EnumSet.allOf(Method.class), WORK, 1);

    SequentialMeter.Result result =
        SequentialMeter.measure(MachinePair.random(1).miter(), options, Budget.ofSeconds(0));

    assertThat(result.maxima().get(CycleMetric.TOTAL).high()).isEqualTo(5 * 7);
    assertThat(result.maxima().get(CycleMetric.TOTAL).low()).isZero();
    assertThat(result.verdicts().get(CycleMetric.WCE).cleanCycles()).isZero();
  }

  @Test
  void theInvariantCheckRejectsEachKindOfFlaw() {
    // p stays 0, q follows p, r follows q, and r is bad.
    var builder = new AigBuilder(3);
    int[] next = {builder.input(0), builder.input(0), builder.input(1)};
    var system = TransitionSystem.of(builder, next, new int[] {builder.input(2)});
    var p = new Cube(IntStream.of(Literal.of(0)));
    var q = new Cube(IntStream.of(Literal.of(1)));
    var everything = new Cube(IntStream.empty());
    var quota = WorkQuota.of(Budget.unlimited(), Work.SECOND);

    assertThat(InvariantCheck.findFlaw(system, List.of(p, q), quota))
        .isEqualTo(Satisfiability.UNSAT);
    for (List<Cube> flawed : List.of(List.of(p), List.of(q), List.of(everything))) {
      assertThat(InvariantCheck.findFlaw(system, flawed, quota)).isEqualTo(Satisfiability.SAT);
    }
  }

  /** Checks every claim on the random machines, and lists the questions that were left open. */
  private static List<CycleMetric> unsettled(int cycles, Method... methods) {
    var open = new ArrayList<CycleMetric>();
    for (int seed = 0; seed < MACHINES; seed++) {
      MachinePair pair = MachinePair.random(seed);
      var random = new SplittableRandom(seed);
      Map<CycleMetric, BigDecimal> limits = new EnumMap<>(CycleMetric.class);
      limits.put(CycleMetric.WCE, BigDecimal.valueOf(random.nextInt(6)));
      limits.put(CycleMetric.WHD, BigDecimal.valueOf(random.nextInt(3)));
      limits.put(CycleMetric.TOUCHED, BigDecimal.valueOf(random.nextInt(3)));
      limits.put(CycleMetric.TOTAL, BigDecimal.valueOf(random.nextInt(14)));
      limits.put(CycleMetric.MEAN, BigDecimal.valueOf(random.nextInt(12) / 4.0));
      var options = new SequentialMeter.Options(cycles, limits, Set.of(methods), WORK, seed);
      SequentialMeter.Result result =
          SequentialMeter.measure(pair.miter(), options, Budget.unlimited());
      String subject = "machine " + seed + ", ";
      result
          .maxima()
          .forEach(
              (metric, maximum) -> {
                check(subject + metric, pair, metric, cycles, maximum);
                if (!maximum.low().equals(maximum.high())) {
                  open.add(metric);
                }
              });
      result
          .verdicts()
          .forEach(
              (metric, verdict) -> {
                check(subject + metric, pair, metric, options, verdict);
                if (verdict.trace().isEmpty() && verdict.cleanCycles() < cycles) {
                  open.add(metric);
                }
              });
    }
    return open;
  }

  private static void check(
      String subject,
      MachinePair pair,
      CycleMetric metric,
      int cycles,
      SequentialMeter.Maximum found) {
    long truth = Collections.max(pair.greatest(metric, 0, Math.min(cycles, LONG_ENOUGH), null));
    assertThat(truth).as(subject).isBetween(found.low().longValue(), found.high().longValue());
    assertThat(found.trace().isPresent()).as(subject).isEqualTo(found.low().signum() > 0);
    found
        .trace()
        .map(SequentialMeter.Trace::inputs)
        .ifPresent(
            trace ->
                assertThat(pair.greatest(metric, 0, trace.size(), trace))
                    .as(subject)
                    .hasSizeLessThanOrEqualTo(cycles)
                    .endsWith(found.low().longValue()));
  }

  private static void check(
      String subject,
      MachinePair pair,
      CycleMetric metric,
      SequentialMeter.Options options,
      SequentialMeter.Verdict found) {
    double limit = options.limits().get(metric).doubleValue();
    double threshold = metric == CycleMetric.MEAN ? 0 : limit;
    assertThat(pair.greatest(metric, limit, Math.min(found.cleanCycles(), LONG_ENOUGH), null))
        .as(subject)
        .allMatch(value -> value <= threshold);
    if (found.trace().isPresent()) {
      List<BitSet> trace = found.trace().get().inputs();
      assertThat(trace.size()).as(subject).isLessThanOrEqualTo(options.cycles());
      assertThat(pair.greatest(metric, limit, trace.size(), trace).get(trace.size() - 1))
          .as(subject)
          .isGreaterThan((long) threshold);
      if (Collections.disjoint(options.methods(), Set.of(Method.PDR, Method.SIMULATION))) {
        assertThat(found.cleanCycles()).as(subject).isEqualTo(trace.size() - 1);
      }
    }
  }
}
