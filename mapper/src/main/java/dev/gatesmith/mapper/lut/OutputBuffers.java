package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.BitSet;

/** Gives outputs a net of their own, as BLIF needs. */
public final class OutputBuffers {
  private OutputBuffers() {}

  /**
   * A listed output that repeats an input gets a buffer. One that repeats an earlier listed output
   * gets a copy of its LUT, which adds no delay.
   */
  public static GateNetlist add(GateNetlist luts, BitSet bufferedOutputs) {
    var gates = new ArrayList<>(luts.gates());
    var outputs = new ArrayList<>(luts.outputs());
    var taken = new BitSet();
    taken.set(0, luts.inputCount());
    for (int i = bufferedOutputs.nextSetBit(0); i >= 0; i = bufferedOutputs.nextSetBit(i + 1)) {
      int signal = outputs.get(i);
      if (taken.get(signal)) {
        outputs.set(i, luts.inputCount() + gates.size());
        gates.add(
            signal < luts.inputCount()
                ? new GateNetlist.Lut(new long[] {TruthTables.variable(0, 0)}, new int[] {signal})
                : gates.get(signal - luts.inputCount()));
      }
      taken.set(signal);
    }
    return new GateNetlist(luts.inputCount(), gates, outputs);
  }
}
