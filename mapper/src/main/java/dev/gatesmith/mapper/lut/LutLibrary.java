package dev.gatesmith.mapper.lut;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The LUTs of an FPGA: an area for each size, and a delay for each pin. Pin 0 is the fastest.
 * Immutable.
 *
 * <pre>{@code
 * var library = new LutLibrary(List.of(new Size(1, List.of(316)), new Size(1, List.of(316, 379))));
 * LutLibrary routed = library.withWireDelay(250);
 * }</pre>
 */
public final class LutLibrary {
  /** Arrival times saturate here, so that adding a delay to one cannot overflow. */
  public static final int LATEST = 1 << 30;

  /** The greatest delay of a pin, a wire or a box. */
  public static final int MAX_DELAY = 1_000_000;

  /** The LUT with as many inputs as it has pin delays, which do not fall. */
  public record Size(double area, List<Integer> pinDelays) {
    public Size {
      pinDelays = List.copyOf(pinDelays);
    }
  }

  private final List<Size> sizes;
  private final int[][] delays;
  private final boolean hasUnitDelays;

  /** Takes the LUTs of 1, 2, 3 and more inputs, in that order. */
  public LutLibrary(List<Size> sizes) {
    if (sizes.size() < LutMapper.MIN_INPUTS || sizes.size() > LutMapper.MAX_INPUTS) {
      throw new IllegalArgumentException("a LUT has 2 to 8 inputs, not " + sizes.size());
    }
    this.sizes = List.copyOf(sizes);
    delays = new int[sizes.size() + 1][0];
    boolean unit = true;
    for (int size = 1; size < delays.length; size++) {
      delays[size] = new int[size];
      for (int pin = 0; pin < size; pin++) {
        delays[size][pin] = sizes.get(size - 1).pinDelays().get(pin);
        unit &= delays[size][pin] == 1;
      }
    }
    hasUnitDelays = unit;
  }

  /** Every LUT has area 1 and delay 1, so area is a count and delay is a depth. */
  public static LutLibrary uniform(int maxInputs) {
    var sizes = new ArrayList<Size>();
    for (int size = 1; size <= maxInputs; size++) {
      sizes.add(new Size(1, Collections.nCopies(size, 1)));
    }
    return new LutLibrary(sizes);
  }

  /** Adds the delay of the routing to every pin. */
  public LutLibrary withWireDelay(int wire) {
    var slower = new ArrayList<Size>();
    for (Size size : sizes) {
      slower.add(new Size(size.area(), size.pinDelays().stream().map(pin -> pin + wire).toList()));
    }
    return new LutLibrary(slower);
  }

  public int maxInputs() {
    return sizes.size();
  }

  /** A constant, which has no inputs, has no area. */
  public double area(int size) {
    return size == 0 ? 0 : sizes.get(size - 1).area();
  }

  public int pinDelay(int size, int pin) {
    return delays[size][pin];
  }

  boolean hasUnitDelays() {
    return hasUnitDelays;
  }

  /** Sorts the first nodes into pin order: the latest signal takes the fastest pin. */
  public static void assignPins(int[] nodes, int size, int[] arrivals) {
    for (int i = 1; i < size; i++) {
      int node = nodes[i];
      int pin = i;
      for (; pin > 0 && arrivals[nodes[pin - 1]] < arrivals[node]; pin--) {
        nodes[pin] = nodes[pin - 1];
      }
      nodes[pin] = node;
    }
  }

  /** The arrival time of a LUT whose pins read the first {@code size} nodes in order. */
  public int arrival(int[] nodes, int size, int[] arrivals) {
    int[] pinDelays = delays[size];
    int arrival = 0;
    for (int pin = 0; pin < size; pin++) {
      arrival = Math.max(arrival, arrivals[nodes[pin]] + pinDelays[pin]);
    }
    return Math.min(arrival, LATEST);
  }
}
