package dev.gatesmith.mapper.window;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * What the rest of a netlist gives a window and asks of it. A required time is infinite where delay
 * does not count.
 *
 * @param overload the sum by which loads may pass their drivers' limits, since they do so already;
 *     infinite where loads do not count
 */
public record Border(List<Input> inputs, List<Output> outputs, double overload) {
  /**
   * A signal that the window reads.
   *
   * @param arrival its time if the window put no load on it
   * @param resistance how much later it gets for each unit of load inside the window
   * @param required when its readers outside the window need it
   * @param maxLoad what its driver can take besides the load of those readers
   */
  public record Input(double arrival, double resistance, double required, double maxLoad) {}

  /**
   * A signal that the window drives.
   *
   * @param load of its readers outside the window
   * @param needsOwnNet whether it may be neither an input nor another output that needs its own net
   */
  public record Output(double load, double required, boolean needsOwnNet) {}

  /** The border of a whole netlist whose inputs all arrive at 0 and whose outputs have no load. */
  public static Border uniform(int inputs, int outputs, double required, BitSet bufferedOutputs) {
    var ends = new ArrayList<Output>();
    for (int output = 0; output < outputs; output++) {
      ends.add(new Output(0, required, bufferedOutputs.get(output)));
    }
    return new Border(idealInputs(inputs), ends, Double.POSITIVE_INFINITY);
  }

  /** Inputs that arrive at 0 under any load. */
  public static List<Input> idealInputs(int count) {
    return Collections.nCopies(
        count, new Input(0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  public boolean limitsLoads() {
    return Double.isFinite(overload);
  }

  public boolean isTimed() {
    return outputs.stream().anyMatch(output -> Double.isFinite(output.required()))
        || inputs.stream().anyMatch(input -> Double.isFinite(input.required()));
  }

  /** The outputs that need a net of their own. */
  public BitSet bufferedOutputs() {
    var buffered = new BitSet();
    for (int output = 0; output < outputs.size(); output++) {
      buffered.set(output, outputs.get(output).needsOwnNet());
    }
    return buffered;
  }
}
