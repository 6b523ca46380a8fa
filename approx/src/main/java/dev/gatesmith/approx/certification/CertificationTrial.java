package dev.gatesmith.approx.certification;

import dev.gatesmith.approx.problem.Anchor;
import dev.gatesmith.approx.problem.CertificationMethod;
import dev.gatesmith.approx.problem.ErrorConstraint;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.ModelCount;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Witness;
import dev.gatesmith.verify.error.Word;
import dev.gatesmith.verify.error.WorstCase;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tests one circuit against every bound. A circuit that breaks a bound passes only if the test of
 * that very bound does, so the bounds and words need not split the risk (an intersection-union
 * test). Whatever does not finish is a failure.
 */
final class CertificationTrial {
  private static final int BDD_NODES = 1 << 18;
  private static final double BDD_SHARE = 0.25;
  private static final int WORST_CASE_START_PATTERNS = 1 << 12;

  /** The excess assumed of a simulation that was given up, if the part that was done shows less. */
  private static final double ABANDONED_EXCESS = 1.25;

  private final ErrorCircuit circuit;
  private final boolean isWorstCaseProved;
  private final Plan plan;
  private final double risk;
  private final SplittableRandom seeds;
  private final Workers workers;
  private final Budget budget;
  private final Optional<Patterns> population;
  private final ModelCount count;
  private @Nullable Tally tally;
  private @Nullable Tally everyInput;
  private double excess = 1;

  /** The circuit's range is the plan's worst-case bound if that is proved, and else the word's. */
  CertificationTrial(
      ErrorCircuit circuit,
      boolean isWorstCaseProved,
      Plan plan,
      double risk,
      SplittableRandom seeds,
      Workers workers,
      Budget budget) {
    this.circuit = circuit;
    this.isWorstCaseProved = isWorstCaseProved;
    this.plan = plan;
    this.risk = risk;
    this.seeds = seeds;
    this.workers = workers;
    this.budget = budget;
    population = plan.populationFor(isWorstCaseProved);
    count = new ModelCount(circuit, BDD_NODES, budget.share(BDD_SHARE));
  }

  /** A figure for each bound, if all hold. */
  Optional<Map<Metric, Figure>> run() {
    var figures = new EnumMap<Metric, Figure>(Metric.class);
    for (Map.Entry<Metric, BigDecimal> entry : plan.requirements.bounds().entrySet()) {
      Metric metric = entry.getKey();
      BigDecimal bound = entry.getValue();
      var ofWords = new ArrayList<Figure>();
      for (int word = 0; word < plan.requirements.wordsOf(metric); word++) {
        Optional<Figure> figure = metric == Metric.WCE ? worst(word) : mean(metric, word, bound);
        if (figure.isEmpty() || figure.get().high().compareTo(bound) > 0) {
          figure
              .filter(each -> metric != Metric.WCE && excess == 1)
              .ifPresent(each -> noteExcess(each.high(), bound));
          return Optional.empty();
        }
        ofWords.add(figure.get());
      }
      figures.put(metric, leastSureWorstOf(ofWords, metric));
    }
    boolean usesTTest =
        figures.values().stream().anyMatch(figure -> figure.basis() == Figure.Basis.STUDENT);
    return (usesTTest && hasHugeError()) || failsOnHeldOutVectors()
        ? Optional.empty()
        : Optional.of(Collections.unmodifiableMap(figures));
  }

  private boolean failsOnHeldOutVectors() {
    return plan.requirements
        .holdOut()
        .filter(
            split -> !HeldOutError.isWithin(circuit, split, plan.requirements.bounds(), workers))
        .isPresent();
  }

  /** After a failure, about how many times too large the error was; at least 1. */
  double excess() {
    return excess;
  }

  private void noteExcess(BigDecimal value, BigDecimal bound) {
    if (bound.signum() > 0) {
      excess = Math.max(excess, value.divide(bound, MathContext.DECIMAL64).doubleValue());
    }
  }

  /** A bound is only as sure as it is for the least sure word, however small that one's error. */
  private static Figure leastSureWorstOf(List<Figure> ofWords, Metric metric) {
    Figure worst = Figure.worstOf(ofWords, metric);
    Figure.Basis basis = Collections.max(ofWords.stream().map(Figure::basis).toList());
    return new Figure(worst.value(), worst.low(), worst.high(), basis, worst.witness());
  }

  private Optional<Figure> mean(Metric metric, int word, BigDecimal bound) {
    if (population.isPresent()) {
      Figure.Basis basis =
          plan.requirements.vectors().isPresent() ? Figure.Basis.VECTORS : Figure.Basis.ENUMERATION;
      return Optional.of(tally())
          .filter(Tally::isComplete)
          .map(all -> Figure.exactly(all.mean(metric, word), basis));
    }
    boolean mayCount =
        plan.requirements.allows(CertificationMethod.BDD)
            && !plan.needsLongCheck(isWorstCaseProved);
    Optional<Figure> counted = mayCount ? count.figure(metric, word) : Optional.empty();
    if (counted.isPresent()) {
      return counted;
    }
    Figure sampled = Certifier.limits(estimate(tally(), metric, word), risk, bound, plan, budget);
    return Optional.of(sampled).filter(figure -> excess == 1);
  }

  private Estimate estimate(Tally sample, Metric metric, int word) {
    BigInteger greatest = plan.limit(metric, word, isWorstCaseProved);
    return Estimate.of(sample, metric, word, plan.requirements.layout(), greatest);
  }

  /**
   * By enumeration where that finishes. Otherwise SAT finds how much of the proved bound is used.
   */
  private Optional<Figure> worst(int word) {
    boolean isEnumerated = population.isPresent() && plan.requirements.vectors().isEmpty();
    if (isEnumerated || plan.canEnumerate) {
      Tally all = isEnumerated ? tally() : everyInput();
      if (all.isComplete()) {
        return Optional.of(
            Figure.reachedBy(all.worst(Metric.WCE, word), Metric.WCE, Figure.Basis.ENUMERATION));
      }
    }
    // Without witnesses, only the search's own simulation says that the bound holds.
    if (plan.witnessWords == 0) {
      return Optional.empty();
    }
    var few = new Patterns.Uniform(WORST_CASE_START_PATTERNS, seeds.nextLong());
    Witness start =
        Tally.of(circuit, few, Set.of(Metric.WCE), Workers.SINGLE, budget).worst(Metric.WCE, word);
    BigInteger proved = plan.limit(Metric.WCE, word, isWorstCaseProved);
    Word number = plan.requirements.layout().words().get(word);
    if (plan.anchor.isPresent()) {
      BigInteger limit = throughAnchor(plan.anchor.get(), word).map(proved::min).orElse(proved);
      BigDecimal seen = start.error(Metric.WCE);
      return Optional.of(
          new Figure(
              seen,
              seen,
              seen.max(new BigDecimal(limit)),
              Figure.Basis.CONSTRUCTION,
              Optional.of(start)));
    }
    return Optional.of(
        new WorstCase(circuit, plan.conflicts, budget.share(0.5))
            .find(Metric.WCE, number, start, proved));
  }

  /** The anchor's own worst case, if the word is proved to have no other. */
  private Optional<BigInteger> throughAnchor(Anchor anchor, int word) {
    OutputLayout layout = plan.requirements.layout();
    Word number = layout.words().get(word);
    var alone = new OutputLayout(layout.compared(), List.of(number));
    var miter = new ErrorCircuit(anchor.graph(), circuit.approximate(), alone);
    WorstCase.Finding difference =
        new WorstCase(miter, plan.conflicts, budget.share(0.5))
            .anyAbove(List.of(new WorstCaseBound(BigInteger.ZERO, number.width())));
    return Optional.of(anchor.worstCases().get(word)).filter(own -> difference.isImpossible());
  }

  /** The t-test misses huge and rare errors, so SAT searches for one once more. */
  private boolean hasHugeError() {
    if (plan.worstCaseBounds.isEmpty() || isWorstCaseProved) {
      return false;
    }
    return plan.worstCaseViolation(tally()).isPresent()
        || new WorstCase(circuit, 2 * plan.conflicts, budget)
            .anyAbove(plan.worstCaseBounds)
            .inputs()
            .isPresent();
  }

  private Tally tally() {
    if (tally == null) {
      Patterns patterns =
          population.orElse(
              new Patterns.Uniform(plan.sampleSizeFor(isWorstCaseProved), seeds.nextLong()));
      tally =
          Tally.until(
              soFar -> isHopeless(soFar, patterns.count()),
              circuit,
              patterns,
              plan.requirements.bounds().keySet(),
              workers,
              budget);
    }
    return tally;
  }

  private Tally everyInput() {
    if (everyInput == null) {
      everyInput =
          Tally.of(
              circuit, new Patterns.All(circuit.inputCount()), Set.of(Metric.WCE), workers, budget);
    }
    return everyInput;
  }

  /**
   * Whether the patterns so far refute a bound. Giving up then leaves time for the next candidate.
   */
  private boolean isHopeless(Tally soFar, long total) {
    for (ErrorConstraint constraint : plan.constraints) {
      BigDecimal mean = soFar.mean(constraint.metric(), constraint.word());
      BigDecimal least =
          population.isPresent()
              ? mean.multiply(BigDecimal.valueOf((double) soFar.count() / total))
              : estimate(soFar, constraint.metric(), constraint.word()).bettingLimits(risk).low();
      if (constraint.isBound() && least.compareTo(constraint.bound()) > 0) {
        excess = ABANDONED_EXCESS;
        noteExcess(population.isPresent() ? least : mean, constraint.bound());
        return true;
      }
    }
    return false;
  }
}
