package dev.gatesmith.circuit.netlist;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A design's logic as cells or lookup tables. Signals are numbered from 0: the logic's inputs, then
 * the gates, each after its fanins. The arrays are shared, not copied.
 *
 * @param outputs the signal of each output of the logic; a file gets a plain wire where two outputs
 *     share a signal or an output is an input
 */
public record GateNetlist(int inputCount, List<Gate> gates, List<Integer> outputs) {
  public GateNetlist {
    gates = List.copyOf(gates);
    outputs = List.copyOf(outputs);
    for (int i = 0; i < gates.size(); i++) {
      if (gates.get(i) instanceof Instance instance && !instance.isBesideItsSiblings(gates, i)) {
        throw new IllegalArgumentException(
            "the outputs of " + instance.cell.name() + " are not consecutive signals");
      }
    }
  }

  /** Drives one signal. */
  public sealed interface Gate {
    int[] fanins();
  }

  /**
   * One output of a cell whose input pins read the fanins in order. A cell with several outputs,
   * such as a full adder, is one gate for each of them: consecutive, in the order of the pins, and
   * with the same fanins. An output that nothing reads is there too.
   */
  public static final class Instance implements Gate {
    private final Cell cell;
    private final int[] fanins;

    private final int output;

    public Instance(Cell cell, int[] fanins) {
      this(cell, fanins, 0);
    }

    public Instance(Cell cell, int[] fanins, int output) {
      this.cell = cell;
      this.fanins = fanins;
      this.output = Objects.checkIndex(output, cell.outputPins().size());
    }

    /** Which output pin drives this signal. Area and input pins count at output 0 only. */
    public int output() {
      return output;
    }

    /** Pins are numbered from 0: the inputs, then the outputs. */
    public String pinName(int pin) {
      int inputs = cell.inputPins().size();
      return pin < inputs ? cell.inputPins().get(pin) : cell.outputPins().get(pin - inputs);
    }

    private boolean isBesideItsSiblings(List<Gate> gates, int index) {
      return (output == 0 || hasSibling(gates, index - 1, output - 1))
          && (output == cell.outputPins().size() - 1 || hasSibling(gates, index + 1, output + 1));
    }

    private boolean hasSibling(List<Gate> gates, int index, int itsOutput) {
      return index >= 0
          && index < gates.size()
          && gates.get(index) instanceof Instance other
          && other.output == itsOutput
          && other.cell.equals(cell)
          && Arrays.equals(other.fanins, fanins);
    }

    public Cell cell() {
      return cell;
    }

    @Override
    public int[] fanins() {
      return fanins;
    }
  }

  /** A truth table over the fanins, laid out as in {@code TruthTables}; with none, a constant. */
  public static final class Lut implements Gate {
    private final long[] table;
    private final int[] fanins;

    public Lut(long[] table, int[] fanins) {
      this.table = table;
      this.fanins = fanins;
    }

    public long[] table() {
      return table;
    }

    @Override
    public int[] fanins() {
      return fanins;
    }
  }
}
