package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Witness;
import dev.gatesmith.verify.error.WorstCase;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Judges one lane's circuits on patterns that its walks never see, and has SAT try the ceilings.
 */
final class Referee {
  /** How many of its own standard errors a validation may be too low by, and still be certified. */
  private static final double DOUBT = 1.5;

  private final Aig exact;
  private final Plan plan;
  private final Budget budget;
  private long work;
  private int undecidedLessProved;
  private boolean wasUndecided;

  /**
   * What became of a circuit.
   *
   * @param loads empty if it is refused
   * @param isProved whether it is proved to be within the ceilings
   * @param witness an input that breaks one of them
   */
  record Ruling(Optional<List<Double>> loads, boolean isProved, Optional<BitSet> witness) {}

  Referee(Aig exact, Plan plan, Budget budget) {
    this.exact = exact;
    this.plan = plan;
    this.budget = budget;
  }

  long work() {
    return work;
  }

  boolean isMostlyUndecided() {
    return !plan.canEnumerate && undecidedLessProved > 0;
  }

  boolean isStruggling() {
    return isMostlyUndecided() || (wasUndecided && !plan.canEnumerate);
  }

  Ruling judge(Aig graph, boolean needsProof) {
    WorstCase.Finding finding = tryCeilings(graph);
    boolean isProved = finding.isImpossible();
    if (finding.inputs().isPresent() || (needsProof && !isProved)) {
      return new Ruling(Optional.empty(), false, finding.inputs());
    }
    Tally tally = tally(graph, plan.validation, plan.metrics());
    Optional<BitSet> witness = isProved ? Optional.empty() : plan.brokenCeiling(tally);
    return new Ruling(
        witness.isPresent() ? Optional.empty() : loads(tally, isProved), isProved, witness);
  }

  /** Empty if a bound is not expected to hold, or the time ran out. */
  private Optional<List<Double>> loads(Tally tally, boolean isWithinCeilings) {
    var loads = new ArrayList<Double>();
    for (Term term : plan.terms) {
      BigDecimal value = expected(tally, term, isWithinCeilings);
      if (!tally.isComplete() || (term.isBound() && value.compareTo(term.bound()) > 0)) {
        return Optional.empty();
      }
      loads.add(term.load(value));
    }
    return Optional.of(loads);
  }

  private WorstCase.Finding tryCeilings(Aig graph) {
    // Without witnesses there is no ceiling, or the walk has seen every input.
    if (plan.witnessWords == 0) {
      return new WorstCase.Finding(true, Optional.empty());
    }
    long conflicts =
        plan.requiresProof() ? plan.conflicts : plan.conflicts / (isMostlyUndecided() ? 8 : 2);
    var solver = new WorstCase(circuit(graph), conflicts, budget);
    WorstCase.Finding finding = solver.anyAbove(plan.ceilings);
    work += Plan.WORK_PER_CONFLICT * solver.spent();
    if (finding.inputs().isEmpty() && budget.remains()) {
      wasUndecided = !finding.isDecided();
      undecidedLessProved += wasUndecided ? 1 : -1;
    }
    if (finding.isDecided() || !plan.canEnumerate) {
      return finding;
    }
    Tally all = tally(graph, new Patterns.All(exact.inputCount()), Set.of(Metric.WCE));
    Optional<BitSet> witness = plan.brokenCeiling(all);
    return new WorstCase.Finding(all.isComplete() || witness.isPresent(), witness);
  }

  /** Whether an input breaks a ceiling in a candidate that was passed without a proof. */
  boolean refutes(BitSet inputs, Candidate candidate) {
    for (int word = 0; word < plan.ceilings.size() && !candidate.isWithinCeilings(); word++) {
      Witness witness =
          circuit(candidate.graph()).at(inputs, plan.requirements.layout().words().get(word));
      if (plan.ceilings.get(word).isBrokenBy(witness)) {
        return true;
      }
    }
    return false;
  }

  /** The upper limit that a certification is expected to give. */
  private BigDecimal expected(Tally tally, Term term, boolean isWithinCeilings) {
    BigDecimal mean = tally.mean(term.metric(), term.word());
    if (plan.isValidationExact() || !term.isBound()) {
      return mean;
    }
    BigDecimal deviation = tally.deviation(term.metric(), term.word());
    BigDecimal doubted =
        mean.add(deviation.multiply(BigDecimal.valueOf(DOUBT / Math.sqrt((double) tally.count()))))
            .add(plan.resolution(term, (double) tally.count()), MathContext.DECIMAL64);
    if (plan.population.isPresent()) {
      return doubted;
    }
    BigInteger greatest = plan.limit(term.metric(), term.word(), isWithinCeilings);
    BigDecimal range =
        Estimate.range(term.metric(), term.word(), plan.requirements.layout(), greatest);
    return new Estimate(term.metric(), doubted, deviation, range, plan.certificationPatterns)
        .limits(plan.firstRisk(), term.bound())
        .high();
  }

  private Tally tally(Aig graph, Patterns patterns, Set<Metric> metrics) {
    ErrorCircuit circuit = circuit(graph);
    work += patterns.words() * circuit.workPerWord(metrics) + 100L * exact.nodeCount();
    return Tally.of(circuit, patterns, metrics, Workers.SINGLE, budget);
  }

  private ErrorCircuit circuit(Aig graph) {
    return new ErrorCircuit(exact, graph, plan.requirements.layout());
  }
}
