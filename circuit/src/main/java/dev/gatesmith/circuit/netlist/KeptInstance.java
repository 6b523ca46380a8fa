package dev.gatesmith.circuit.netlist;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * An instance that stands outside a design's logic. Its pins are cut points.
 *
 * @param name with its path, as in {@code core/count_reg}
 * @param parameters each value as a Verilog number
 * @param openPins the signal pins that are left unconnected
 * @param passiveNets the nets on each connected passive pin, lowest bit first
 */
public record KeptInstance(
    KeptCell cell,
    String name,
    Map<String, String> parameters,
    Set<String> openPins,
    Map<String, List<PassiveNet>> passiveNets) {
  /** One bit of a signal pin. */
  public record Bit(Port port, int index) {
    public String name() {
      return port.bitName(index);
    }
  }

  public KeptInstance {
    parameters = sorted(parameters);
    openPins = Set.copyOf(openPins);
    passiveNets = sorted(passiveNets);
  }

  /** The bits that read an output of the logic: those of the connected input pins. */
  public List<Bit> inputBits() {
    return bits(false);
  }

  /** The bits that drive an input of the logic: those of all output pins. */
  public List<Bit> outputBits() {
    return bits(true);
  }

  /** The replacement has the same pins. */
  public KeptInstance withCell(KeptCell replacement) {
    return new KeptInstance(replacement, name, parameters, openPins, passiveNets);
  }

  /** Like {@code ram/data[3]}. */
  public String pinName(Bit bit) {
    return name + "/" + bit.name();
  }

  static <T> Map<String, T> sorted(Map<String, T> map) {
    return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(map));
  }

  private List<Bit> bits(boolean outputs) {
    var bits = new ArrayList<Bit>();
    for (Port port : cell.ports()) {
      if (port.output() == outputs && (outputs || !openPins.contains(port.name()))) {
        for (int index = 0; index < port.width(); index++) {
          bits.add(new Bit(port, index));
        }
      }
    }
    return bits;
  }
}
