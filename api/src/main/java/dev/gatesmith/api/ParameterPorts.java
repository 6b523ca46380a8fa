package dev.gatesmith.api;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds ports among the names of bits. A port is one bit, or a bus with bits like {@code a[3]}. */
final class ParameterPorts {
  private static final String INDEX = "\\[-?\\d{1,9}]$";

  private ParameterPorts() {}

  /** The numbers of the inputs that the ports name. The bits of a bus rise in weight. */
  static List<Integer> inputsOf(Circuit circuit, List<String> ports) {
    Design design = circuit.design();
    List<String> names = design.logicInputNames().subList(0, design.inputCount());
    var chosen = new BitSet();
    for (String port : ports) {
      require(port, names, circuit.source(), "input").forEach(chosen::set);
    }
    var inputs = new ArrayList<>(chosen.stream().boxed().toList());
    // Verilog's ports are read lowest bit first, whichever way their indices run.
    if (design.boundary().ports().isEmpty()) {
      inputs.sort(
          Comparator.<Integer, String>comparing(input -> busOf(names.get(input)))
              .thenComparing(input -> indexOf(names.get(input))));
    }
    return inputs;
  }

  /** The value of each parameter bit. Every bit must be set exactly once. */
  static BitSet valuesOf(List<String> names, Map<String, BigInteger> values, Object file) {
    var ones = new BitSet();
    var isSet = new BitSet();
    values.forEach(
        (port, value) -> {
          List<Integer> bits = require(port, names, file, "parameter");
          if (value.bitLength() + (value.signum() < 0 ? 1 : 0) > bits.size()) {
            String width = bits.size() + (bits.size() == 1 ? " bit" : " bits");
            throw BadInputException.in(
                file, Source.quote(port) + " has " + width + ", and cannot hold " + value);
          }
          for (int weight = 0; weight < bits.size(); weight++) {
            int bit = bits.get(weight);
            if (isSet.get(bit)) {
              throw BadInputException.in(file, Source.quote(names.get(bit)) + " is set twice");
            }
            isSet.set(bit);
            ones.set(bit, value.testBit(weight));
          }
        });
    int unset = isSet.nextClearBit(0);
    if (unset < names.size()) {
      throw BadInputException.in(
          file, "the parameter " + Source.quote(names.get(unset)) + " has no value");
    }
    return ones;
  }

  private static List<Integer> require(String port, List<String> names, Object file, String kind) {
    if (names.contains(port)) {
      return List.of(names.indexOf(port));
    }
    List<Integer> bits =
        IntStream.range(0, names.size())
            .filter(bit -> busOf(names.get(bit)).equals(port))
            .boxed()
            .toList();
    if (bits.isEmpty()) {
      var known = new LinkedHashSet<String>();
      names.forEach(name -> known.add(Source.quote(busOf(name))));
      String others = known.isEmpty() ? "none" : Source.abridge(List.copyOf(known), ", ");
      throw BadInputException.in(
          file, "there is no " + kind + " " + Source.quote(port) + "; there are " + others);
    }
    return bits;
  }

  private static String busOf(String bit) {
    return bit.replaceFirst(INDEX, "");
  }

  private static int indexOf(String bit) {
    int start = busOf(bit).length();
    return start == bit.length() ? 0 : Integer.parseInt(bit.substring(start + 1, bit.length() - 1));
  }
}
