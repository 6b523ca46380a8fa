package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.verify.error.Word;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Inputs that a trace shows as one unsigned number.
 *
 * @param bits their positions in the exact design, lowest bit first
 */
public record InputBus(String name, List<Integer> bits) {
  private static final Pattern BUS_BIT = Pattern.compile("(.+)\\[(-?\\d{1,9})]");

  /** Groups some inputs by their Verilog ports, or else by names like {@code x[3]}. */
  static List<InputBus> of(Design design, int[] inputs) {
    List<String> names = design.logicInputNames();
    var scalars = new HashSet<>(names.subList(0, design.inputCount()));
    boolean hasPorts = !design.boundary().ports().isEmpty();
    var buses = new LinkedHashMap<String, SortedMap<Integer, Integer>>();
    var indexes = new HashSet<String>();
    for (int input : inputs) {
      Matcher bit = BUS_BIT.matcher(names.get(input));
      boolean isBit =
          bit.matches()
              && !scalars.contains(bit.group(1))
              && indexes.add(Integer.parseInt(bit.group(2)) + " " + bit.group(1));
      // A Verilog port's bits are stored lowest first, whichever way its range runs.
      int rank = isBit && !hasPorts ? Integer.parseInt(bit.group(2)) : input;
      buses
          .computeIfAbsent(isBit ? bit.group(1) : names.get(input), name -> new TreeMap<>())
          .put(rank, input);
    }
    return buses.entrySet().stream()
        .map(bus -> new InputBus(bus.getKey(), List.copyOf(bus.getValue().values())))
        .toList();
  }

  public BigInteger valueIn(BitSet inputs) {
    return Word.unsigned(bits.size(), bit -> inputs.get(bits.get(bit)));
  }
}
