package dev.gatesmith.approx.certification;

import dev.gatesmith.approx.problem.Anchor;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.ErrorConstraint;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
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
import java.util.stream.IntStream;

/**
 * Validates one chain's circuits: measures their error on patterns that annealing never sees, and
 * checks the worst-case bounds by SAT.
 */
public final class Validator {
  /** The safety margin on a validated mean, in standard errors. */
  private static final double SAFETY_MARGIN = 1.5;

  private final Aig exact;
  private final Plan plan;
  private final Budget budget;
  private long work;
  private int undecided;
  private int proved;
  private boolean wasUndecided;

  /**
   * The outcome of validating a circuit.
   *
   * @param normalizedErrors empty if it is rejected
   * @param isProved whether it is proved to be within the worst-case bounds
   * @param witness an input that breaks one of them
   */
  public record Verdict(
      Optional<List<Double>> normalizedErrors, boolean isProved, Optional<BitSet> witness) {}

  public Validator(Aig exact, Plan plan, Budget budget) {
    this.exact = exact;
    this.plan = plan;
    this.budget = budget;
  }

  public long work() {
    return work;
  }

  /** Whether SAT left over a fifth of its proofs undecided, those that it refuted not counted. */
  public boolean isOftenUndecided() {
    return !plan.canEnumerate && 4 * undecided > proved;
  }

  private boolean isMostlyUndecided() {
    return !plan.canEnumerate && undecided > proved;
  }

  public boolean isStruggling() {
    return isMostlyUndecided() || (wasUndecided && !plan.canEnumerate);
  }

  public Verdict validate(Aig graph, boolean needsProof) {
    WorstCase.Finding finding = checkWorstCase(graph);
    boolean isProved = finding.isImpossible();
    if (finding.inputs().isPresent() || (needsProof && !isProved)) {
      return new Verdict(Optional.empty(), false, finding.inputs());
    }
    Tally tally = tally(graph, plan.validation, plan.metrics());
    Optional<BitSet> witness = isProved ? Optional.empty() : plan.worstCaseViolation(tally);
    return new Verdict(
        witness.isPresent() ? Optional.empty() : normalizedErrors(graph, tally, isProved),
        isProved,
        witness);
  }

  /**
   * The normalized errors, however large, of a circuit that keeps the worst-case bounds by
   * construction. Empty if the time ran out.
   */
  public Optional<List<Double>> errorsIfProved(Aig graph) {
    Tally tally = tally(graph, plan.validation, plan.metrics());
    return Optional.of(tally)
        .filter(Tally::isComplete)
        .map(all -> normalize(expectedValues(graph, all, true)));
  }

  /** Empty if a bound is not expected to hold, or the time ran out. */
  private Optional<List<Double>> normalizedErrors(
      Aig graph, Tally tally, boolean isWorstCaseProved) {
    List<BigDecimal> values = expectedValues(graph, tally, isWorstCaseProved);
    for (int index = 0; index < values.size(); index++) {
      ErrorConstraint constraint = plan.constraints.get(index);
      if (!tally.isComplete()
          || (constraint.isBound() && values.get(index).compareTo(constraint.bound()) > 0)) {
        return Optional.empty();
      }
    }
    return Optional.of(normalize(values));
  }

  private List<BigDecimal> expectedValues(Aig graph, Tally tally, boolean isWorstCaseProved) {
    Optional<Tally> heldOut =
        plan.requirements.holdOut().map(split -> tally(graph, split.heldOut(), plan.metrics()));
    var values = new ArrayList<BigDecimal>();
    for (ErrorConstraint constraint : plan.constraints) {
      BigDecimal value = expected(tally, constraint, isWorstCaseProved);
      values.add(heldOut.map(part -> value.max(withMargin(part, constraint))).orElse(value));
    }
    return values;
  }

  private List<Double> normalize(List<BigDecimal> values) {
    return IntStream.range(0, values.size())
        .mapToObj(index -> plan.constraints.get(index).normalize(values.get(index)))
        .toList();
  }

  private WorstCase.Finding checkWorstCase(Aig graph) {
    // There is no worst-case bound, or annealing has simulated every input.
    if (plan.witnessWords == 0) {
      return new WorstCase.Finding(true, Optional.empty());
    }
    long conflicts =
        plan.requiresProof() ? plan.conflicts : plan.conflicts / (isMostlyUndecided() ? 8 : 2);
    Aig reference = plan.anchor.map(Anchor::graph).orElse(exact);
    var miter = new ErrorCircuit(reference, graph, plan.requirements.layout());
    var solver = new WorstCase(miter, conflicts, budget);
    WorstCase.Finding finding = solver.anyAbove(plan.boundsToProve());
    work += Work.PER_CONFLICT * solver.spent();
    if (finding.inputs().isEmpty() && budget.remains()) {
      wasUndecided = !finding.isDecided();
      undecided += wasUndecided ? 1 : 0;
      proved += wasUndecided ? 0 : 1;
    }
    if (finding.isDecided() || !plan.canEnumerate) {
      return finding;
    }
    Tally all = tally(graph, new Patterns.All(exact.inputCount()), Set.of(Metric.WCE));
    Optional<BitSet> witness = plan.worstCaseViolation(all);
    return new WorstCase.Finding(all.isComplete() || witness.isPresent(), witness);
  }

  /** Whether an input breaks a worst-case bound in a candidate that was passed without a proof. */
  public boolean refutes(BitSet inputs, Candidate candidate) {
    for (int word = 0;
        word < plan.worstCaseBounds.size() && !candidate.isWorstCaseProved();
        word++) {
      Witness witness =
          circuit(candidate.graph()).at(inputs, plan.requirements.layout().words().get(word));
      if (plan.worstCaseBounds.get(word).isBrokenBy(witness)) {
        return true;
      }
    }
    return false;
  }

  /** The upper limit that a certification is expected to give. */
  private BigDecimal expected(Tally tally, ErrorConstraint constraint, boolean isWorstCaseProved) {
    BigDecimal mean = tally.mean(constraint.metric(), constraint.word());
    if (plan.isValidationExact() || !constraint.isBound()) {
      return mean;
    }
    BigDecimal deviation = tally.deviation(constraint.metric(), constraint.word());
    BigDecimal padded =
        withMargin(tally, constraint)
            .add(
                plan.requirements.resolution(constraint, (double) tally.count()),
                MathContext.DECIMAL64);
    if (plan.populationFor(isWorstCaseProved).isPresent()) {
      return padded;
    }
    BigInteger greatest = plan.limit(constraint.metric(), constraint.word(), isWorstCaseProved);
    BigDecimal range =
        Estimate.range(
            constraint.metric(), constraint.word(), plan.requirements.layout(), greatest);
    var estimate =
        new Estimate(
            constraint.metric(), padded, deviation, range, plan.sampleSizeFor(isWorstCaseProved));
    return Certifier.limits(
            estimate, plan.requirements.firstRisk(), constraint.bound(), plan, budget)
        .high();
  }

  private static BigDecimal withMargin(Tally sample, ErrorConstraint constraint) {
    var factor = BigDecimal.valueOf(SAFETY_MARGIN / Math.sqrt((double) sample.count()));
    return sample
        .mean(constraint.metric(), constraint.word())
        .add(sample.deviation(constraint.metric(), constraint.word()).multiply(factor));
  }

  private Tally tally(Aig graph, Patterns patterns, Set<Metric> metrics) {
    ErrorCircuit circuit = circuit(graph);
    long perWord =
        patterns instanceof Patterns.All
            ? circuit.workPerEnumeratedWord(metrics)
            : circuit.workPerWord(metrics);
    work += patterns.words() * perWord + 100L * exact.nodeCount();
    return Tally.of(circuit, patterns, metrics, Workers.SINGLE, budget);
  }

  private ErrorCircuit circuit(Aig graph) {
    return new ErrorCircuit(exact, graph, plan.requirements.layout());
  }
}
