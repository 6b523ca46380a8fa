package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.verify.error.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Collects numbers for a design's input ports as the bit planes of {@link Samples}. */
final class SampleWriter {
  private final int[] widths;
  private final long[][] columns;
  private final List<Samples.Frame> frames = new ArrayList<>();
  private final BitSet heldOut = new BitSet();
  private int count;

  SampleWriter(List<Port> inputs, int capacity) {
    widths = inputs.stream().mapToInt(Port::width).toArray();
    int bits = inputs.stream().mapToInt(Port::width).sum();
    columns = new long[bits][(capacity + Long.SIZE - 1) / Long.SIZE];
  }

  /** The samples that follow make a picture. */
  void startFrame(String name, int width, int height) {
    frames.add(new Samples.Frame(name, count, width, height));
  }

  /** Adds one sample, which has a value for each port. */
  void add(long[] values, boolean isHeldOut) {
    int column = 0;
    for (int port = 0; port < widths.length; port++) {
      for (int bit = 0; bit < widths[port]; bit++) {
        columns[column++][count / Long.SIZE] |= (values[port] >> bit & 1) << count;
      }
    }
    heldOut.set(count++, isHeldOut);
  }

  Samples samples() {
    return new Samples(new Vectors(count, columns), frames, heldOut);
  }
}
