package dev.gatesmith.approx.components;

import dev.gatesmith.approx.problem.Technology;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Measures components, for one thread. Up to 24 inputs every figure is exact, and {@link
 * WideErrors} has the rest.
 *
 * <pre>{@code
 * var meter = new ComponentMeter(technology, Optional.empty());
 * List<Component> components = circuits.stream().map(meter::measure).toList();
 * }</pre>
 */
public final class ComponentMeter {
  /** Enumerating this many inputs takes a fraction of a second. */
  public static final int MAX_ENUMERATED_INPUTS = 24;

  private final Function<Aig, Technology.Mapped> mapper;
  private final Optional<Vectors> vectors;

  /**
   * Without a technology the costs are gates and levels.
   *
   * @param vectors the distribution of the means; without it, every input is as likely
   */
  public ComponentMeter(@Nullable Technology technology, Optional<Vectors> vectors) {
    mapper =
        technology == null
            ? graph -> new Technology.Mapped(graph.gateCount(), graph.depth())
            : technology.mapper(Double.POSITIVE_INFINITY);
    this.vectors = vectors;
  }

  public Component measure(ComponentCircuit circuit) {
    Technology.Mapped mapped = mapper.apply(circuit.graph());
    return new Component(
        circuit, rounded(mapped.area()), rounded(mapped.delay()), errorsOf(circuit));
  }

  /** Drops the noise of summing in floating point, so that equal costs compare as equal. */
  private static double rounded(double cost) {
    return new BigDecimal(cost, MathContext.DECIMAL32).doubleValue();
  }

  private Map<Metric, Figure> errorsOf(ComponentCircuit circuit) {
    ComponentKind kind = circuit.kind();
    var miter = new ErrorCircuit(kind.exact(), circuit.graph(), kind.layout());
    if (kind.inputCount() > MAX_ENUMERATED_INPUTS) {
      return WideErrors.of(circuit, miter, vectors);
    }
    Tally all = WideErrors.tally(miter, new Patterns.All(kind.inputCount()));
    Tally means = vectors.map(each -> WideErrors.tally(miter, each)).orElse(all);
    Figure.Basis basis = vectors.isPresent() ? Figure.Basis.VECTORS : Figure.Basis.ENUMERATION;
    var errors = new EnumMap<Metric, Figure>(Metric.class);
    for (Metric metric : Metric.values()) {
      errors.put(
          metric,
          metric == Metric.WCE || metric == Metric.WCRE
              ? Figure.exactly(all.worst(metric, 0).error(metric), Figure.Basis.ENUMERATION)
              : Figure.exactly(means.mean(metric, 0), basis));
    }
    return errors;
  }
}
