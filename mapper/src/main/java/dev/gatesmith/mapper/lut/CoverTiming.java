package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.graph.SubjectGraph;
import java.util.Arrays;

/**
 * The arrival and required times of a cover, through its LUTs and through the boxes around it. The
 * graph must be in {@link BoxOrder}.
 */
final class CoverTiming {
  private final LutCover cover;
  private final SubjectGraph graph;
  private final LutLibrary library;
  private final PortTiming ports;
  private final boolean hasUnitDelays;
  private final int[] arrivals;
  private final int[] required;

  /** For each input, the last node that drives its box or an earlier one. */
  private final int[] lastDrivers;

  private final int[] pins = new int[LutMapper.MAX_INPUTS];

  /** How many inputs have their arrival time in the present pass over the gates. */
  private int timedInputs;

  /** Until {@link #require} is called, every required time is 0. */
  CoverTiming(LutCover cover, LutTarget target) {
    this.cover = cover;
    graph = cover.graph;
    library = target.library();
    ports = target.ports();
    hasUnitDelays = library.hasUnitDelays();
    arrivals = new int[graph.nodeCount()];
    required = new int[graph.nodeCount()];
    lastDrivers = new int[graph.inputCount()];
    int output = 0;
    int last = 0;
    for (int input = 0; input < lastDrivers.length; input++) {
      while (ports.boxOfOutput(output) <= ports.boxOfInput(input)) {
        last = Math.max(last, driver(output++));
      }
      lastDrivers[input] = last;
    }
  }

  /** Times the inputs that a gate may depend on. A pass calls this for each gate in order. */
  void advanceTo(int gate) {
    timedInputs = gate == graph.firstGate() ? 0 : timedInputs;
    for (; timedInputs < lastDrivers.length && lastDrivers[timedInputs] < gate; timedInputs++) {
      arrivals[timedInputs + 1] =
          ports == PortTiming.NONE ? 0 : ports.arrival(timedInputs, this::arrivalAtOutput);
    }
  }

  /** The arrival time of a LUT that reads a cut's leaves. */
  int arrival(int[] leaves, int from, int size) {
    if (hasUnitDelays) {
      int latest = 0;
      for (int i = from; i < from + size; i++) {
        latest = Math.max(latest, arrivals[leaves[i]]);
      }
      return latest + 1;
    }
    assignPins(leaves, from, size);
    return library.arrival(pins, size, arrivals);
  }

  /** Times a gate by the cut that the cover now has for it. */
  void update(int gate) {
    arrivals[gate] = arrival(cover.leaves, cover.firstLeaf(gate), cover.size(gate));
  }

  int required(int node) {
    return required[node];
  }

  /** The latest arrival at any output, after a pass. */
  int delay() {
    advanceTo(graph.nodeCount());
    int delay = 0;
    for (int i = 0; i < graph.outputCount(); i++) {
      delay = Math.max(delay, arrivalAtOutput(i));
    }
    return delay;
  }

  /** Propagates one required time back from all outputs. Gates outside the cover get none. */
  void require(int time, int[] references) {
    Arrays.fill(required, Integer.MAX_VALUE);
    for (int i = 0; i < graph.outputCount(); i++) {
      tighten(driver(i), time - inverterDelay(i));
    }
    int input = lastDrivers.length - 1;
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      for (; input >= 0 && lastDrivers[input] >= gate; input--) {
        for (int arc = 0; arc < ports.arcCount(input); arc++) {
          int output = ports.arcSource(input, arc);
          int delay = inverterDelay(output) + ports.arcDelay(input, arc);
          tighten(driver(output), required[input + 1] - delay);
        }
      }
      if (references[gate] > 0) {
        int size = cover.size(gate);
        assignPins(cover.leaves, cover.firstLeaf(gate), size);
        for (int pin = 0; pin < size; pin++) {
          tighten(pins[pin], required[gate] - library.pinDelay(size, pin));
        }
      }
    }
  }

  private void assignPins(int[] leaves, int from, int size) {
    System.arraycopy(leaves, from, pins, 0, size);
    if (!hasUnitDelays) {
      LutLibrary.assignPins(pins, size, arrivals);
    }
  }

  private void tighten(int node, int time) {
    required[node] = Math.min(required[node], Math.max(0, time));
  }

  private int arrivalAtOutput(int output) {
    return arrivals[driver(output)] + inverterDelay(output);
  }

  /** A LUT takes an output's inversion in, but an inverted input needs a LUT of its own. */
  private int inverterDelay(int output) {
    boolean isInput = driver(output) > 0 && !graph.isGate(driver(output));
    return isInput && Literal.isNegated(graph.output(output)) ? library.pinDelay(1, 0) : 0;
  }

  private int driver(int output) {
    return Literal.node(graph.output(output));
  }
}
