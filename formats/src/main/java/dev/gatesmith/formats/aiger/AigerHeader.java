package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.netlist.Property;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import java.util.EnumMap;
import java.util.Map;

/**
 * The first line of an AIGER file.
 *
 * @param properties how many there are of each kind
 */
record AigerHeader(
    boolean binary,
    int maxVariable,
    int inputs,
    int latches,
    int outputs,
    int gates,
    Map<Property.Kind, Integer> properties) {

  static AigerHeader read(AigerScanner in, Source source) {
    in.skipBlankLines();
    String magic = "" + (char) in.take() + (char) in.take() + (char) in.take();
    if (!magic.equals("aig") && !magic.equals("aag")) {
      throw in.error("an AIGER file starts with 'aig' or 'aag'");
    }
    Limits limits = source.limits();
    long maxVariable = in.number("the largest variable");
    int inputs = count(in, source, "inputs", limits.ports());
    int latches = count(in, source, "latches", limits.ports());
    int outputs = count(in, source, "outputs", limits.ports());
    int gates = count(in, source, "gates", limits.nodes());
    var properties = new EnumMap<Property.Kind, Integer>(Property.Kind.class);
    for (Property.Kind kind : Property.Kind.values()) {
      properties.put(kind, in.atLineEnd() ? 0 : count(in, source, "properties", limits.ports()));
    }
    source.requireWithin(maxVariable, limits.nodes(), "variables", in.line());
    if ((long) inputs + latches + gates > maxVariable) {
      throw in.error("the header counts more inputs, latches and gates than variables");
    }
    long entries = properties.values().stream().mapToLong(count -> count).sum();
    if (2 * (entries + latches + outputs + gates) > in.remaining()) {
      throw in.error("the file is cut short: it cannot hold what its header counts");
    }
    source.requireNodes(inputs + latches + gates, in.line());
    source.requirePorts(inputs, "inputs", in.line());
    source.requirePorts(latches, "latches", in.line());
    source.requirePorts(outputs, "outputs", in.line());
    properties.values().forEach(count -> source.requirePorts(count, "properties", in.line()));
    in.endLine();
    return new AigerHeader(
        magic.equals("aig"), (int) maxVariable, inputs, latches, outputs, gates, properties);
  }

  int count(Property.Kind kind) {
    return properties.getOrDefault(kind, 0);
  }

  /** The letter of a kind of property in the symbol table. */
  static char letter(Property.Kind kind) {
    return Character.toLowerCase(kind.name().charAt(0));
  }

  private static int count(AigerScanner in, Source source, String what, int limit) {
    long count = in.number("the number of " + what);
    source.requireWithin(count, limit, what, in.line());
    return (int) count;
  }
}
