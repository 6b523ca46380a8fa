package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.verify.error.Estimate;
import dev.gatesmith.verify.error.HoldOut;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The constraints on a result. A numeric bound holds for each word, and outputs in no word stay
 * exact.
 *
 * @param vectors the distribution of the means; without it, every input is as likely
 * @param maxDepth in levels of gates
 * @param holdOut a split of the vectors: annealing sees one part, and the bounds hold on the other
 *     as well as on the whole
 */
public record Requirements(
    Map<Metric, BigDecimal> bounds,
    OutputLayout layout,
    Optional<Vectors> vectors,
    double confidence,
    int maxDepth,
    Set<CertificationMethod> methods,
    Optional<HoldOut> holdOut) {

  /** With no vectors held out. */
  public Requirements(
      Map<Metric, BigDecimal> bounds,
      OutputLayout layout,
      Optional<Vectors> vectors,
      double confidence,
      int maxDepth,
      Set<CertificationMethod> methods) {
    this(bounds, layout, vectors, confidence, maxDepth, methods, Optional.empty());
  }

  /** With every sound method of certification. */
  public Requirements(
      Map<Metric, BigDecimal> bounds,
      OutputLayout layout,
      Optional<Vectors> vectors,
      double confidence,
      int maxDepth) {
    this(bounds, layout, vectors, confidence, maxDepth, CertificationMethod.SOUND);
  }

  public Requirements {
    methods = Set.copyOf(methods);
    bounds = Collections.unmodifiableMap(new EnumMap<>(bounds));
  }

  /** A mean of 0 over a user's vectors still leaves the other inputs free. */
  public boolean allowsNoError() {
    return bounds.entrySet().stream()
        .anyMatch(
            bound ->
                bound.getValue().signum() == 0
                    && (vectors.isEmpty() || bound.getKey() == Metric.WCE));
  }

  public boolean allows(CertificationMethod method) {
    return methods.contains(method);
  }

  /**
   * The risk of a certification's first try. Each later try gets half of the one before, so all
   * together stay within 1 less the confidence.
   */
  public double firstRisk() {
    return (1 - confidence) / 2;
  }

  /** With only a worst-case bound, the mean distance guides the search towards small errors. */
  List<ErrorConstraint> constraints() {
    boolean needsGuide = bounds.keySet().equals(Set.of(Metric.WCE));
    var constraints = new ArrayList<ErrorConstraint>();
    bounds.forEach(
        (metric, bound) -> {
          for (int word = 0; word < wordsOf(metric); word++) {
            if (needsGuide) {
              BigDecimal typical = bound.divide(BigDecimal.valueOf(3), MathContext.DECIMAL64);
              constraints.add(new ErrorConstraint(Metric.MED, word, typical, false));
            } else if (metric != Metric.WCE) {
              constraints.add(new ErrorConstraint(metric, word, bound, true));
            }
          }
        });
    return List.copyOf(constraints);
  }

  /** The metrics of the constraints. */
  public Set<Metric> meanMetrics() {
    var metrics = EnumSet.noneOf(Metric.class);
    constraints().forEach(constraint -> metrics.add(constraint.metric()));
    return metrics;
  }

  /** The value of a constraint when just one of that many patterns has an error of 1. */
  public BigDecimal resolution(ErrorConstraint constraint, double patterns) {
    BigDecimal unit =
        constraint.metric() == Metric.NMED
            ? Estimate.range(Metric.NMED, constraint.word(), layout, BigInteger.ONE)
            : BigDecimal.ONE;
    return unit.divide(BigDecimal.valueOf(patterns), MathContext.DECIMAL64);
  }

  /** The transitive fanin of the outputs in no word, which must stay exact. */
  public BitSet frozenNodes(Aig graph) {
    var frozen = new BitSet();
    for (int output : layout.outsideWords(graph)) {
      frozen.set(Literal.node(graph.output(output)));
    }
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      if (frozen.get(gate)) {
        frozen.set(Literal.node(graph.fanin0(gate)));
        frozen.set(Literal.node(graph.fanin1(gate)));
      }
    }
    return frozen;
  }

  public int wordsOf(Metric metric) {
    return metric.isNumeric() ? layout.words().size() : 1;
  }
}
