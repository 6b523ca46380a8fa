package dev.gatesmith.approx.components;

import dev.gatesmith.approx.problem.Technology;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.ErrorMeter;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Measures components, for one thread. Up to 24 inputs every figure is exact. A wider adder gets a
 * moment of BDDs and SAT, which settles most figures. A wider multiplier is beyond both, so it is
 * only sampled, and its worst case lies between the greatest error seen and its proved limit.
 *
 * <pre>{@code
 * var meter = new ComponentMeter(technology, Optional.empty());
 * List<Component> components = circuits.stream().map(meter::measure).toList();
 * }</pre>
 */
public final class ComponentMeter {
  /** Enumerating this many inputs takes a fraction of a second. */
  public static final int MAX_ENUMERATED_INPUTS = 24;

  private static final double SECONDS_FOR_WIDE_ADDER = 1;
  private static final long SAMPLES = 1 << 17;
  private static final double CONFIDENCE = 0.99;

  private final Function<Aig, Technology.Mapped> mapper;
  private final ErrorMeter.Options options;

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
    options = new ErrorMeter.Options(vectors, CONFIDENCE, SAMPLES, false, 1, Workers.SINGLE);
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
    Budget budget =
        kind.inputCount() <= MAX_ENUMERATED_INPUTS
            ? Budget.unlimited()
            : Budget.ofSeconds(
                kind.operation() == ComponentKind.Operation.MUL ? 0 : SECONDS_FOR_WIDE_ADDER);
    var miter = new ErrorCircuit(kind.exact(), circuit.graph(), kind.layout());
    var errors = new EnumMap<Metric, Figure>(Metric.class);
    ErrorMeter.measure(miter, options, budget)
        .figures()
        .forEach((metric, ofWords) -> errors.put(metric, withoutWitness(ofWords.get(0))));
    circuit.provedLimit().ifPresent(limit -> tighten(errors, new BigDecimal(limit)));
    return errors;
  }

  /** A library stores no witness, so a figure is the same whether it was measured or read. */
  private static Figure withoutWitness(Figure figure) {
    return new Figure(
        figure.value(), figure.low(), figure.high(), figure.basis(), Optional.empty());
  }

  private static void tighten(Map<Metric, Figure> errors, BigDecimal limit) {
    Figure seen = Objects.requireNonNull(errors.get(Metric.WCE));
    if (seen.value().compareTo(limit) > 0) {
      throw new IllegalStateException("an error of " + seen.value() + " is past " + limit);
    }
    if (limit.compareTo(seen.high()) >= 0) {
      return;
    }
    if (limit.signum() == 0) {
      errors.replaceAll((metric, old) -> Figure.exactly(limit, Figure.Basis.EQUIVALENCE));
    } else {
      errors.put(
          Metric.WCE, new Figure(seen.value(), seen.low(), limit, seen.basis(), seen.witness()));
    }
  }
}
