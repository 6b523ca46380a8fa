package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * A circuit with its costs and its errors against its kind's exact function.
 *
 * @param area in cells or LUTs, or in gates without a technology
 * @param delay of the netlist with that area: in the cells' unit, or in levels of LUTs or gates
 * @param errors a figure for every metric
 */
public record Component(
    ComponentCircuit circuit, double area, double delay, Map<Metric, Figure> errors) {
  public Component {
    errors = Collections.unmodifiableMap(new EnumMap<>(errors));
  }

  public String name() {
    return circuit.name();
  }

  public ComponentKind kind() {
    return circuit.kind();
  }

  public Aig graph() {
    return circuit.graph();
  }

  public Component withName(String name) {
    return new Component(circuit.withName(name), area, delay, errors);
  }

  public Figure figure(Metric metric) {
    return Objects.requireNonNull(errors.get(metric));
  }

  /** The measured value. For a worst case that is not settled, it is the greatest error seen. */
  public double error(Metric metric) {
    return figure(metric).value().doubleValue();
  }

  /** A distance that no input exceeds. It is the worst case itself wherever that is settled. */
  public BigInteger worstCaseLimit() {
    return figure(Metric.WCE).high().setScale(0, RoundingMode.CEILING).toBigInteger();
  }

  /** Whether it is known to be right on every input. */
  public boolean isExact() {
    return worstCaseLimit().signum() == 0;
  }
}
