package dev.gatesmith.formats.nets;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * What a file says of an instance besides the nets on its signal pins.
 *
 * @param parameters each value as a Verilog number
 * @param passive the literals on each connected supply or {@code inout} pin
 */
public record InstanceDetails(
    String name, Map<String, String> parameters, Map<String, List<Integer>> passive) {
  /** As the module around its own sees it. */
  InstanceDetails translate(UnaryOperator<String> names, IntUnaryOperator literals) {
    var nets = new TreeMap<String, List<Integer>>();
    passive.forEach((pin, bits) -> nets.put(pin, bits.stream().map(literals::applyAsInt).toList()));
    return new InstanceDetails(names.apply(name), parameters, nets.isEmpty() ? Map.of() : nets);
  }
}
