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
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Measures components, for one thread. Up to 24 inputs every figure is exact. A wider component
 * gets a second of BDDs, SAT and sampling, which settles most adders and few multipliers.
 *
 * <pre>{@code
 * var meter = new ComponentMeter(technology, Optional.empty());
 * List<Component> components = circuits.stream().map(meter::measure).toList();
 * }</pre>
 */
public final class ComponentMeter {
  /** Enumerating this many inputs takes a fraction of a second. */
  public static final int MAX_ENUMERATED_INPUTS = 24;

  private static final double SECONDS_FOR_WIDE = 1;
  private static final long SAMPLES = 1 << 18;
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
    return new Component(circuit, mapped.area(), mapped.delay(), errorsOf(circuit));
  }

  private Map<Metric, Figure> errorsOf(ComponentCircuit circuit) {
    ComponentKind kind = circuit.kind();
    Budget budget =
        kind.inputCount() <= MAX_ENUMERATED_INPUTS
            ? Budget.unlimited()
            : Budget.ofSeconds(SECONDS_FOR_WIDE);
    var miter = new ErrorCircuit(kind.exact(), circuit.graph(), kind.layout());
    var errors = new EnumMap<Metric, Figure>(Metric.class);
    ErrorMeter.measure(miter, options, budget)
        .figures()
        .forEach((metric, ofWords) -> errors.put(metric, ofWords.get(0)));
    return errors;
  }
}
