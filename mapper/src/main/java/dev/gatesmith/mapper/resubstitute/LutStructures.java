package dev.gatesmith.mapper.resubstitute;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.truth.TableSynthesis;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Turns LUTs back into AND gates, and remembers each truth table's gates. For one thread. */
public final class LutStructures {
  /** The buffer wraps the truth table, and compares by content. */
  private record Function(LongBuffer table, int inputs) {}

  private final Map<Function, Aig> known = new HashMap<>();

  /** A small graph with one output. The table must not be changed afterwards. */
  public Aig of(long[] table, int inputs) {
    return known.computeIfAbsent(
        new Function(LongBuffer.wrap(table), inputs), any -> TableSynthesis.ofTable(table, inputs));
  }

  /** The logic of a netlist of LUTs. */
  public Aig of(GateNetlist netlist) {
    var builder = new AigBuilder(netlist.inputCount(), 4 * netlist.gates().size());
    int[] literals = Arrays.copyOf(builder.inputs(), netlist.inputCount() + netlist.gates().size());
    int signal = netlist.inputCount();
    for (GateNetlist.Gate gate : netlist.gates()) {
      int[] fanins = new int[gate.fanins().length];
      Arrays.setAll(fanins, pin -> literals[gate.fanins()[pin]]);
      literals[signal++] =
          builder.append(of(((GateNetlist.Lut) gate).table(), fanins.length), fanins)[0];
    }
    netlist.outputs().forEach(output -> builder.addOutput(literals[output]));
    return builder.build();
  }
}
