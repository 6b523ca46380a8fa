package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.ModelCount;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The errors of a component that is too wide to enumerate, in a fraction of a second. An adder has
 * small BDDs, which settle all but its relative errors. A multiplier is only sampled. SAT is left
 * out: it takes seconds for each circuit, and settles few of them.
 */
final class WideErrors {
  private static final Patterns SAMPLE = new Patterns.Uniform(1 << 17, 1);
  private static final int BDD_NODES = 1 << 20;

  /** On each side of an interval at 99 %. */
  private static final double RISK = 0.005;

  /** The cheapest to count first, since each reuses the nodes of those before. */
  private static final List<Metric> MEANS =
      List.of(Metric.MED, Metric.NMED, Metric.MHD, Metric.ER, Metric.BIAS, Metric.MSE, Metric.MRED);

  private WideErrors() {}

  static Map<Metric, Figure> of(
      ComponentCircuit circuit, ErrorCircuit miter, Optional<Vectors> vectors) {
    Optional<ModelCount> count =
        circuit.kind().operation() == ComponentKind.Operation.MUL
            ? Optional.empty()
            : Optional.of(new ModelCount(miter, BDD_NODES, Budget.unlimited()));
    Optional<BigInteger> worstCase = count.flatMap(each -> each.greatestDistance(0));
    BigInteger limit =
        worstCase.or(circuit::provedLimit).orElse(miter.layout().words().get(0).greatestDistance());
    Tally sample = tally(miter, SAMPLE);
    if (sample.worst(Metric.WCE, 0).distance().compareTo(limit) > 0) {
      throw new IllegalStateException(circuit.name() + " has an error past its limit of " + limit);
    }
    var errors = new EnumMap<Metric, Figure>(Metric.class);
    if (limit.signum() == 0) {
      Figure none = Figure.exactly(BigDecimal.ZERO, Figure.Basis.EQUIVALENCE);
      EnumSet.allOf(Metric.class).forEach(metric -> errors.put(metric, none));
      return errors;
    }
    errors.put(Metric.WCRE, seen(sample, Metric.WCRE, limit));
    errors.put(
        Metric.WCE,
        worstCase.isPresent()
            ? Figure.exactly(new BigDecimal(limit), Figure.Basis.BDD)
            : seen(sample, Metric.WCE, limit));
    Optional<Tally> onVectors = vectors.map(each -> tally(miter, each));
    for (Metric metric : MEANS) {
      errors.put(
          metric,
          onVectors
              .map(each -> Figure.exactly(each.mean(metric, 0), Figure.Basis.VECTORS))
              .or(() -> count.flatMap(each -> each.figure(metric, 0)))
              .orElseGet(() -> Estimate.of(sample, metric, 0, miter.layout(), limit).limits(RISK)));
    }
    return errors;
  }

  /**
   * A relative distance is divided by at least 1, so the limit on the distance holds for it too.
   */
  private static Figure seen(Tally sample, Metric metric, BigInteger limit) {
    BigDecimal greatest = sample.worst(metric, 0).error(metric);
    return new Figure(
        greatest, greatest, new BigDecimal(limit), Figure.Basis.UNSETTLED, Optional.empty());
  }

  /** Simulates for every metric. */
  static Tally tally(ErrorCircuit miter, Patterns patterns) {
    return Tally.of(
        miter, patterns, EnumSet.allOf(Metric.class), Workers.SINGLE, Budget.unlimited());
  }
}
