package dev.gatesmith.circuit.netlist;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AndGates;
import java.util.Arrays;
import java.util.List;

/**
 * A LUT netlist whose configuration is a function of some of its inputs, the parameters. Signals
 * are numbered as in a {@link GateNetlist}, and no element reads a parameter.
 *
 * @param parameters the signals that are the inputs of the tuning circuit, in that order
 * @param tuning has an output for each configuration bit of each element, in the elements' order
 */
public record TunableNetlist(
    int inputCount,
    List<Integer> parameters,
    List<Element> elements,
    List<Integer> outputs,
    Aig tuning) {

  public TunableNetlist {
    parameters = List.copyOf(parameters);
    elements = List.copyOf(elements);
    outputs = List.copyOf(outputs);
  }

  /** Drives one signal. */
  public sealed interface Element {
    List<Integer> fanins();

    /** How many outputs of the tuning circuit configure it. */
    int bitCount();

    /** Whether it takes a LUT and a level. Constants and connections do not. */
    boolean isLut();

    /** Builds its function from the literals of its fanins and of its configuration bits. */
    int build(AndGates gates, int[] pins, int[] bits);
  }

  /**
   * An ordinary LUT, or without fanins a constant.
   *
   * @param table laid out as in {@code TruthTables}
   */
  public record FixedLut(List<Integer> fanins, List<Long> table) implements Element {
    public long[] words() {
      return table.stream().mapToLong(Long::longValue).toArray();
    }

    @Override
    public int bitCount() {
      return 0;
    }

    @Override
    public boolean isLut() {
      return !fanins.isEmpty();
    }

    @Override
    public int build(AndGates gates, int[] pins, int[] bits) {
      return new TunableLut(fanins).build(gates, pins, constants());
    }

    /** The table as a constant literal for each minterm. */
    public int[] constants() {
      int[] constants = new int[1 << fanins.size()];
      Arrays.setAll(constants, minterm -> (int) (table.get(minterm / Long.SIZE) >>> minterm & 1));
      return constants;
    }
  }

  /** A TLUT, with a bit for each minterm. Its first fanin is the minterm's lowest bit. */
  public record TunableLut(List<Integer> fanins) implements Element {
    @Override
    public int bitCount() {
      return 1 << fanins.size();
    }

    @Override
    public boolean isLut() {
      return true;
    }

    @Override
    public int build(AndGates gates, int[] pins, int[] bits) {
      int[] level = bits.clone();
      for (int pin = 0, count = bits.length / 2; pin < pins.length; pin++, count /= 2) {
        for (int i = 0; i < count; i++) {
          level[i] = gates.mux(pins[pin], level[2 * i + 1], level[2 * i]);
        }
      }
      return level[0];
    }
  }

  /** The TCONs of one sink: a switch from each fanin. At most one is on; with none, it is 0. */
  public record Connections(List<Integer> fanins) implements Element {
    @Override
    public int bitCount() {
      return fanins.size();
    }

    @Override
    public boolean isLut() {
      return false;
    }

    @Override
    public int build(AndGates gates, int[] pins, int[] bits) {
      int[] passed = new int[pins.length];
      Arrays.setAll(passed, i -> gates.and(bits[i], pins[i]));
      return gates.orAll(passed, passed.length);
    }
  }

  /** Fixed and tunable together. */
  public int lutCount() {
    return (int) elements.stream().filter(Element::isLut).count();
  }

  public int tunableLutCount() {
    return (int) elements.stream().filter(TunableLut.class::isInstance).count();
  }

  /** The switches of all sinks. */
  public int connectionCount() {
    return elements.stream()
        .filter(Connections.class::isInstance)
        .mapToInt(Element::bitCount)
        .sum();
  }

  /** The LUTs on the longest path. */
  public int depth() {
    int[] levels = new int[inputCount + elements.size()];
    int signal = inputCount;
    for (Element element : elements) {
      int latest = element.fanins().stream().mapToInt(fanin -> levels[fanin]).max().orElse(0);
      levels[signal++] = latest + (element.isLut() ? 1 : 0);
    }
    return outputs.stream().mapToInt(output -> levels[output]).max().orElse(0);
  }
}
