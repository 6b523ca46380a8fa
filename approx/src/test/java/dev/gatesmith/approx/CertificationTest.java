package dev.gatesmith.approx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.approx.certification.Certifier;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.CertificationMethod;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.PlannedWork;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.approx.problem.TailMethod;
import dev.gatesmith.approx.search.ParallelChains;
import dev.gatesmith.approx.search.ParetoFront;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.search.GainLedger;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A certified bound holds, even where the errors that matter are too rare for the samples. */
class CertificationTest {
  /** Gives the smallest samples, which are smaller than the circuits' truth tables. */
  private static final PlannedWork TINY = new PlannedWork(1e5, 1e4, 5e5);

  private static final double SEARCH_WORK = 1e7;
  private static final Map<Metric, String> BOUNDS =
      Map.of(
          Metric.ER,
          "0.3",
          Metric.MHD,
          "1",
          Metric.MED,
          "6",
          Metric.NMED,
          "0.002",
          Metric.MRED,
          "0.02",
          Metric.MSE,
          "100",
          Metric.WCE,
          "9");

  /** A 15-bit sum is next to a wrap on one input in 32,768, and the search sees 8,192. */
  @ParameterizedTest
  @CsvSource({"2, 0, 15, 15", "5, 5, 0, 8", "2, 2, 13, 13"})
  void bruteForceFindsNoSampledBoundBrokenOnArithmeticThatWraps(int a, int b, int c, int width) {
    var random = new Random(width);
    int sampled = 0;
    for (Metric metric : EnumSet.copyOf(BOUNDS.keySet())) {
      boolean shufflesSigned = random.nextBoolean();
      for (boolean signed : new boolean[] {false, true}) {
        var plain = WrappingCircuit.of(a, b, c, width, signed);
        WrappingCircuit circuit = signed == shufflesSigned ? plain.shuffled(random) : plain;
        Optional<Certifier.Certificate> certificate =
            searchAndCertify(circuit, metric, random.nextLong());
        if (certificate.isPresent()) {
          Aig result = certificate.get().candidate().graph();
          Figure figure = certificate.get().figures().get(metric);
          assertThat(circuit.errors(result, 1L << circuit.inputs(), input -> input).get(metric))
              .as("%s of %s", metric, circuit)
              .isLessThanOrEqualTo(Double.parseDouble(BOUNDS.get(metric)));
          assertThat(figure.basis())
              .isIn(
                  Figure.Basis.BINOMIAL,
                  Figure.Basis.BETTING,
                  Figure.Basis.SAT,
                  Figure.Basis.UNSETTLED);
          sampled += figure.basis().isSampled() && figure.value().signum() > 0 ? 1 : 0;
        }
      }
    }
    assertThat(sampled)
        .as("of 12 runs, the inexact results that rest on a sample")
        .isGreaterThanOrEqualTo(6);
  }

  @Test
  void aRareWrapIsNotCertifiedThoughNoSampleShowsIt() {
    // Dropping four bits errs by 15 on average. It wraps once in 2^28, which adds 6e10 to the MSE.
    Aig source = withoutCarryOut(Adders.ripple(32));
    Candidate wrapping = candidate(source, withoutCarryOut(Adders.truncated(32, 4)), 0.5, false);
    Requirements requirements = sampled(Metric.MSE, "1000", source, false, Set.of());
    var plan = new Plan(source, requirements, PlannedWork.counted(1e8), 1);

    assertThat(plan.requiresProof()).isTrue();
    assertThat(certifier(source, plan, Budget.unlimited()).certify(List.of(wrapping))).isEmpty();
  }

  @Test
  void aLongCheckThatIsCutShortGivesWayToAProvedCandidate() {
    Aig source = Adders.ripple(12);
    Requirements requirements =
        sampled(Metric.MSE, "10", source, false, Set.of(CertificationMethod.ENUMERATION));
    var plan = new Plan(source, requirements, new PlannedWork(1e6, 1e6, 1e10), 1);
    var front = new ParetoFront();
    front.add(candidate(source, Adders.truncated(12, 1), 0.2, false));
    front.add(candidate(source, source, 0.3, true));
    Certifier late = certifier(source, plan, Budget.ofSeconds(0));

    Figure counted =
        certifier(source, plan, Budget.unlimited())
            .certify(front.members())
            .orElseThrow()
            .figures()
            .get(Metric.MSE);

    assertThat(plan.tail).isEqualTo(TailMethod.ENUMERATION);
    assertThat(counted.basis()).isEqualTo(Figure.Basis.ENUMERATION);
    assertThat(counted.value()).as("errors of 0, 1, 1 and 2").isEqualByComparingTo("1.5");
    assertThat(late.certify(front.members()).orElseThrow().candidate().graph()).isEqualTo(source);
    assertThat(late.ranOutOfTime()).isTrue();
  }

  @Test
  void aCandidateThatTheSearchMisjudgedIsPassedOver() {
    Aig source = Adders.ripple(20);
    // Their relative errors are about 0.0026 and 0.0006.
    List<Candidate> candidates =
        List.of(
            candidate(source, Adders.truncated(20, 11), 1, false),
            candidate(source, Adders.truncated(20, 9), 0.3, false));
    Requirements requirements =
        sampled(Metric.MRED, "0.002", source, false, Set.of(CertificationMethod.T_TEST));
    Certifier certifier =
        certifier(
            source,
            new Plan(source, requirements, PlannedWork.counted(1e8), 1),
            Budget.unlimited());

    Certifier.Certificate certificate = certifier.certify(candidates).orElseThrow();

    assertThat(certificate.candidate()).isSameAs(candidates.get(1));
    assertThat(certifier.failedTries()).isEqualTo(1);
    assertThat(certificate.figures().get(Metric.MRED).basis()).isEqualTo(Figure.Basis.STUDENT);
  }

  private static Optional<Certifier.Certificate> searchAndCertify(
      WrappingCircuit circuit, Metric metric, long seed) {
    Aig source = circuit.graph();
    var plan =
        new Plan(
            source,
            sampled(metric, BOUNDS.get(metric), source, circuit.signed(), Set.of()),
            TINY,
            seed);
    var engines = EnumSet.of(Engine.CONSTANTS, Engine.SUBSTITUTION, Engine.RESUBSTITUTION);
    var options = new SearchOptions(Cost.GATES, engines, 1, seed, Workers.SINGLE, null);
    var seeds = new SplittableRandom(seed);
    var front = new ParetoFront();
    new ParallelChains(plan, options, seeds, Budget.unlimited(), (cost, done) -> {})
        .search(candidate(source, source, 0, true), null, SEARCH_WORK)
        .candidates()
        .forEach(front::add);
    return new Certifier(source, plan, Workers.SINGLE, seeds, Budget.unlimited())
        .certify(front.members());
  }

  private static Requirements sampled(
      Metric metric, String bound, Aig source, boolean signed, Set<CertificationMethod> methods) {
    return new Requirements(
        Map.of(metric, new BigDecimal(bound)),
        OutputLayout.whole(source.outputCount(), signed),
        Optional.empty(),
        0.99,
        source.depth(),
        methods);
  }

  private static Candidate candidate(Aig source, Aig graph, double error, boolean isProved) {
    return new Candidate(
        graph,
        graph.gateCount(),
        graph.gateCount(),
        List.of(error),
        isProved,
        GainLedger.startingAt(Engine.class, source.gateCount()));
  }

  private static Certifier certifier(Aig source, Plan plan, Budget budget) {
    return new Certifier(source, plan, Workers.SINGLE, new SplittableRandom(1), budget);
  }

  private static Aig withoutCarryOut(Aig adder) {
    var builder = new AigBuilder(adder.inputCount());
    builder.addOutputs(
        Arrays.copyOf(builder.append(adder, builder.inputs()), adder.outputCount() - 1));
    return builder.build();
  }
}
