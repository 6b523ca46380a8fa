package dev.gatesmith.circuit.netlist;

import java.util.Collections;
import java.util.List;

/**
 * What surrounds a design's logic, as its file gave it. A name may be empty or repeated.
 *
 * @param ports how a Verilog file grouped and ordered the inputs and outputs; otherwise empty
 */
public record Boundary(
    List<String> inputs,
    List<String> outputs,
    List<Latch> latches,
    List<Property> properties,
    List<Port> ports,
    KeptParts kept) {
  public Boundary {
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
    latches = List.copyOf(latches);
    properties = List.copyOf(properties);
    ports = List.copyOf(ports);
  }

  public Boundary(
      List<String> inputs,
      List<String> outputs,
      List<Latch> latches,
      List<Property> properties,
      List<Port> ports) {
    this(inputs, outputs, latches, properties, ports, KeptParts.NONE);
  }

  public static Boundary combinational(List<String> inputs, List<String> outputs) {
    return new Boundary(inputs, outputs, List.of(), List.of(), List.of());
  }

  public static Boundary unnamed(int inputs, int outputs) {
    return combinational(Collections.nCopies(inputs, ""), Collections.nCopies(outputs, ""));
  }

  public Boundary withLatches(List<Latch> replacement) {
    return new Boundary(inputs, outputs, replacement, properties, ports, kept);
  }

  /** The inputs and outputs must end with the pins of the replacement's instances. */
  public Boundary withKept(KeptParts replacement) {
    return new Boundary(inputs, outputs, latches, properties, ports, replacement);
  }

  int propertyWidth() {
    return properties.stream().mapToInt(Property::width).sum();
  }

  int asyncControlCount() {
    return latches.stream().mapToInt(latch -> latch.async().count()).sum();
  }

  int clockCount() {
    return (int) latches.stream().filter(Latch::clocked).count();
  }
}
