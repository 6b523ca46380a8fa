package dev.gatesmith.approx.certification;

import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.ModelCount;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Witness;
import dev.gatesmith.verify.error.WorstCase;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the cheapest candidate whose bounds hold. A sampled try draws patterns that nothing has
 * seen, and takes half of the risk that is left, so all tries together keep the confidence.
 */
public final class Certifier {
  private static final int MAX_TRIES = 6;
  private static final int BDD_NODES = 1 << 18;

  /** After a failure, the next candidate has this much less error; twice as much after the next. */
  private static final double FIRST_RETREAT = 0.01;

  /** A candidate, with one figure for each bound. */
  public record Certificate(Candidate candidate, Map<Metric, Figure> figures) {}

  private final Aig exact;
  private final Plan plan;
  private final Workers workers;
  private final SplittableRandom seeds;
  private final Supplier<Budget> budgets;
  private int tries;

  /** Each try takes a budget of its own from {@code budgets}. */
  public Certifier(
      Aig exact, Plan plan, Workers workers, SplittableRandom seeds, Supplier<Budget> budgets) {
    this.exact = exact;
    this.plan = plan;
    this.workers = workers;
    this.seeds = seeds;
    this.budgets = budgets;
  }

  public int tries() {
    return tries;
  }

  public Optional<Certificate> certify(List<Candidate> cheapestFirst) {
    double errorLimit = Double.POSITIVE_INFINITY;
    for (Candidate candidate : cheapestFirst) {
      if (candidate.maxNormalizedError() <= errorLimit && tries < MAX_TRIES) {
        Optional<Map<Metric, Figure>> figures =
            attempt(candidate, Math.scalb(plan.firstRisk(), -tries));
        if (figures.isPresent()) {
          return Optional.of(new Certificate(candidate, figures.get()));
        }
        errorLimit =
            candidate.maxNormalizedError() * (1 - Math.scalb(FIRST_RETREAT, 3 * tries / 2));
        tries++;
      }
    }
    return Optional.empty();
  }

  /**
   * A wrong circuit passes only if its broken bound does, so the bounds need not split the risk.
   */
  private Optional<Map<Metric, Figure>> attempt(Candidate candidate, double risk) {
    var trial = new Trial(candidate, risk);
    var figures = new EnumMap<Metric, Figure>(Metric.class);
    for (Map.Entry<Metric, BigDecimal> bound : plan.requirements.bounds().entrySet()) {
      Metric metric = bound.getKey();
      List<Figure> ofWords =
          IntStream.range(0, plan.requirements.wordsOf(metric))
              .mapToObj(
                  word ->
                      metric == Metric.WCE
                          ? trial.worst(word)
                          : trial.mean(metric, word, bound.getValue()))
              .toList();
      if (ofWords.stream().anyMatch(figure -> figure.high().compareTo(bound.getValue()) > 0)) {
        return Optional.empty();
      }
      Figure worst = Figure.worstOf(ofWords, metric);
      // A bound is only as sure as it is for the least sure word, however small that one's error.
      Figure.Basis basis = Collections.max(ofWords.stream().map(Figure::basis).toList());
      figures.put(
          metric, new Figure(worst.value(), worst.low(), worst.high(), basis, worst.witness()));
    }
    boolean isAsymptotic =
        figures.values().stream().anyMatch(figure -> figure.basis() == Figure.Basis.STUDENT);
    if (isAsymptotic && trial.hasHugeError()) {
      return Optional.empty();
    }
    return Optional.of(Collections.unmodifiableMap(figures));
  }

  private final class Trial {
    private final Candidate candidate;
    private final double risk;
    private final ErrorCircuit circuit;
    private final Budget budget = budgets.get();
    private final ModelCount count;
    private final Set<Metric> metrics = EnumSet.copyOf(plan.requirements.bounds().keySet());
    private @Nullable Tally tally;

    Trial(Candidate candidate, double risk) {
      this.candidate = candidate;
      this.risk = risk;
      circuit = new ErrorCircuit(exact, candidate.graph(), plan.requirements.layout());
      count = new ModelCount(circuit, BDD_NODES, budget.share(0.25));
    }

    Figure mean(Metric metric, int word, BigDecimal bound) {
      if (plan.population.isPresent()) {
        Figure.Basis basis =
            plan.requirements.vectors().isPresent()
                ? Figure.Basis.VECTORS
                : Figure.Basis.ENUMERATION;
        return Figure.exactly(tally().mean(metric, word), basis);
      }
      BigInteger greatest = plan.limit(metric, word, candidate.isWorstCaseProved());
      return count
          .figure(metric, word)
          .orElseGet(
              () ->
                  Estimate.of(tally(), metric, word, plan.requirements.layout(), greatest)
                      .limits(risk, bound));
    }

    /**
     * The validator has proved the worst-case bound. This finds how much of it is used, if SAT can.
     */
    Figure worst(int word) {
      if (plan.population.isPresent() && plan.requirements.vectors().isEmpty()) {
        return Figure.reachedBy(
            tally().worst(Metric.WCE, word), Metric.WCE, Figure.Basis.ENUMERATION);
      }
      if (plan.canEnumerate) {
        Tally all =
            Tally.of(
                circuit,
                new Patterns.All(exact.inputCount()),
                metrics,
                workers,
                Budget.unlimited());
        return Figure.reachedBy(all.worst(Metric.WCE, word), Metric.WCE, Figure.Basis.ENUMERATION);
      }
      var few = new Patterns.Uniform(1 << 12, seeds.nextLong());
      Witness start =
          Tally.of(circuit, few, metrics, Workers.SINGLE, budget).worst(Metric.WCE, word);
      BigInteger worstCaseBound = plan.limit(Metric.WCE, word, candidate.isWorstCaseProved());
      return new WorstCase(circuit, plan.conflicts, budget.share(0.5))
          .find(Metric.WCE, plan.requirements.layout().words().get(word), start, worstCaseBound);
    }

    /** A t-test is worthless for a circuit with huge and rare errors, so SAT has one more look. */
    boolean hasHugeError() {
      if (plan.worstCaseBounds.isEmpty() || candidate.isWorstCaseProved()) {
        return false;
      }
      return plan.worstCaseViolation(tally()).isPresent()
          || new WorstCase(circuit, 2 * plan.conflicts, budget)
              .anyAbove(plan.worstCaseBounds)
              .inputs()
              .isPresent();
    }

    /** A population was sized to fit the time, and is of no use in part. */
    private Tally tally() {
      if (tally == null) {
        var fresh = new Patterns.Uniform(plan.certificationPatterns, seeds.nextLong());
        Budget time = plan.population.isPresent() ? Budget.unlimited() : budget;
        tally = Tally.of(circuit, plan.population.orElse(fresh), metrics, workers, time);
      }
      return tally;
    }
  }
}
