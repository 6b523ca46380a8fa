package dev.gatesmith.mapper.window;

import java.util.Arrays;

/**
 * The gates of a window in arrays that may be edited. Signals are numbered from 0, the inputs
 * first. A gate is live if an output needs it. After an edit, {@link #sort} finds the live gates.
 */
public final class WindowGates {
  /** Covers the rounding of sums of delays, as a share of the time. */
  private static final double TOLERANCE = 1e-9;

  /** The same for sums of loads, in femtofarads. */
  private static final double LOAD_TOLERANCE = 1e-6;

  public final int inputCount;

  /** By signal. An input's entry is not used. */
  public final GateType[] types;

  /** By signal. A row is replaced, never changed, so copies may share it. */
  public final int[][] fanins;

  public final int[] outputs;

  /** How many pins and outputs read each signal. */
  public final int[] references;

  /** The live gates, each after its fanins, in the first {@link #gateCount} places. */
  public final int[] order;

  final double[] loads;
  final double[] arrivals;
  private final int[] path;
  private final int[] nextPins;
  private int gateCount;
  private double area;

  public WindowGates(int inputCount, int capacity, int outputCount) {
    this.inputCount = inputCount;
    types = new GateType[capacity];
    fanins = new int[capacity][];
    Arrays.fill(fanins, new int[0]);
    outputs = new int[outputCount];
    references = new int[capacity];
    order = new int[capacity];
    loads = new double[capacity];
    arrivals = new double[capacity];
    path = new int[capacity];
    nextPins = new int[capacity];
  }

  public int gateCount() {
    return gateCount;
  }

  public double area() {
    return area;
  }

  /** Takes the gates and outputs of a window with no more signals. It leaves them unsorted. */
  public void copyFrom(WindowGates other) {
    System.arraycopy(other.types, 0, types, 0, other.types.length);
    System.arraycopy(other.fanins, 0, fanins, 0, other.fanins.length);
    System.arraycopy(other.outputs, 0, outputs, 0, outputs.length);
  }

  /** Connects all readers of a signal to another. */
  public void redirect(int from, int to) {
    for (int gate = inputCount; gate < fanins.length; gate++) {
      for (int pin = 0; pin < fanins[gate].length; pin++) {
        if (fanins[gate][pin] == from) {
          fanins[gate] = fanins[gate].clone();
          fanins[gate][pin] = to;
        }
      }
    }
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = outputs[i] == from ? to : outputs[i];
    }
  }

  /** Orders and counts the live gates depth first. False if they form a cycle. */
  public boolean sort() {
    Arrays.fill(references, 0);
    Arrays.fill(nextPins, 0);
    gateCount = 0;
    area = 0;
    for (int output : outputs) {
      if (references[output]++ == 0 && output >= inputCount && !visit(output)) {
        return false;
      }
    }
    return true;
  }

  /** A gate on the path has a positive next pin, and a finished one has -1. */
  private boolean visit(int root) {
    int depth = 0;
    path[depth++] = root;
    while (depth > 0) {
      int gate = path[depth - 1];
      if (nextPins[gate] == fanins[gate].length) {
        nextPins[gate] = -1;
        order[gateCount++] = gate;
        area += types[gate].area();
        depth--;
      } else {
        int fanin = fanins[gate][nextPins[gate]++];
        if (nextPins[fanin] > 0) {
          return false;
        }
        if (references[fanin]++ == 0 && fanin >= inputCount) {
          path[depth++] = fanin;
        }
      }
    }
    return true;
  }

  /** Times the sorted gates, and tells whether they keep the border's times and loads. */
  public boolean meets(Border border) {
    boolean keepsLoads = keepsLoads(border);
    return isInTime(border) && keepsLoads;
  }

  /** Whether the sorted gates overload their drivers by no more than the border allows. */
  public boolean keepsLoads(Border border) {
    computeLoads(border);
    return !border.limitsLoads() || overload(border) <= border.overload() + LOAD_TOLERANCE;
  }

  /** By the loads that were computed last. */
  double overload(Border border) {
    double sum = 0;
    for (int input = 0; input < inputCount; input++) {
      double excess = loads[input] - border.inputs().get(input).maxLoad();
      sum += excess > 0 ? excess : 0;
    }
    for (int i = 0; i < gateCount; i++) {
      double excess = loads[order[i]] - types[order[i]].delays.maxLoad;
      sum += excess > 0 ? excess : 0;
    }
    return sum;
  }

  private boolean isInTime(Border border) {
    boolean isInTime = true;
    for (int input = 0; input < inputCount; input++) {
      Border.Input given = border.inputs().get(input);
      arrivals[input] = given.arrival() + given.resistance() * loads[input];
      isInTime &= isInTime(arrivals[input], given.required());
    }
    for (int i = 0; i < gateCount; i++) {
      int gate = order[i];
      GateType.Delays delays = types[gate].delays;
      double latest = 0;
      for (int pin = 0; pin < fanins[gate].length; pin++) {
        double arrival = arrivals[fanins[gate][pin]] + delays.pins[pin];
        latest = arrival > latest ? arrival : latest;
      }
      arrivals[gate] = latest + delays.resistance * loads[gate];
    }
    for (int i = 0; i < outputs.length; i++) {
      isInTime &= isInTime(arrivals[outputs[i]], border.outputs().get(i).required());
    }
    return isInTime;
  }

  private static boolean isInTime(double arrival, double required) {
    return arrival - TOLERANCE * arrival <= required;
  }

  private void computeLoads(Border border) {
    Arrays.fill(loads, 0);
    for (int i = 0; i < outputs.length; i++) {
      loads[outputs[i]] += border.outputs().get(i).load();
    }
    for (int i = 0; i < gateCount; i++) {
      int gate = order[i];
      for (int pin = 0; pin < fanins[gate].length; pin++) {
        loads[fanins[gate][pin]] += types[gate].delays.capacitances[pin];
      }
    }
  }
}
