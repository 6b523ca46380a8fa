package dev.gatesmith.search.approximate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.error.ErrorCircuit;
import dev.gatesmith.circuit.error.Estimate;
import dev.gatesmith.circuit.error.Metric;
import dev.gatesmith.circuit.error.Patterns;
import dev.gatesmith.circuit.error.Tally;
import dev.gatesmith.circuit.error.Witness;
import dev.gatesmith.circuit.error.WorstCase;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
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
  private int undecidedLessDecided;

  /**
   * What became of the ceilings.
   *
   * @param witness an input that breaks one
   */
  record Ruling(boolean isProved, Optional<BitSet> witness) {}

  Referee(Aig exact, Plan plan, Budget budget) {
    this.exact = exact;
    this.plan = plan;
    this.budget = budget;
  }

  long work() {
    return work;
  }

  boolean isMostlyUndecided() {
    return !plan.canEnumerate && undecidedLessDecided > 0;
  }

  /** Empty if a bound is not expected to hold, or the time ran out. */
  Optional<List<Double>> loads(Aig graph, boolean isWithinCeilings) {
    Tally tally = tally(graph, plan.validation, plan.metrics());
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

  Ruling tryCeilings(Aig graph) {
    // Without witnesses the walk has seen every input, and only the certifier needs to look again.
    if (plan.witnessWords == 0) {
      return new Ruling(true, Optional.empty());
    }
    var solver =
        new WorstCase(
            circuit(graph), plan.requiresProof() ? plan.conflicts : plan.conflicts / 4, budget);
    WorstCase.Finding finding = solver.anyDistanceAbove(plan.ceilings);
    work += Plan.WORK_PER_CONFLICT * solver.spent();
    undecidedLessDecided += finding.isDecided() ? -1 : budget.remains() ? 1 : 0;
    if (finding.isDecided() || !plan.canEnumerate) {
      return new Ruling(finding.isImpossible(), finding.inputs());
    }
    Tally all = tally(graph, new Patterns.All(exact.inputCount()), Set.of(Metric.WCE));
    for (int word = 0; word < plan.ceilings.size(); word++) {
      Witness worst = all.worst(Metric.WCE, word);
      if (worst.distance().compareTo(plan.ceilings.get(word)) > 0) {
        return new Ruling(false, Optional.of(worst.inputs()));
      }
    }
    return new Ruling(all.isComplete(), Optional.empty());
  }

  /** Whether an input breaks a ceiling in a candidate that was passed without a proof. */
  boolean refutes(BitSet inputs, Candidate candidate) {
    for (int word = 0; word < plan.ceilings.size() && !candidate.isWithinCeilings(); word++) {
      Witness witness = circuit(candidate.graph()).at(inputs, plan.goal.layout().words().get(word));
      if (witness.distance().compareTo(plan.ceilings.get(word)) > 0) {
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
    BigInteger greatest = plan.greatestDistance(term.word(), isWithinCeilings);
    BigDecimal range = Estimate.range(term.metric(), term.word(), plan.goal.layout(), greatest);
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
    return new ErrorCircuit(exact, graph, plan.goal.layout());
  }
}
