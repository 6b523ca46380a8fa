package dev.gatesmith.mapper.resubstitute;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.mapper.lut.LutLibrary;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.lut.PortTiming;
import java.util.Arrays;

/**
 * Arrival and required times for one pass over a LUT network in topological order.
 *
 * <p>No edit is propagated. A node's arrival time is fixed when the pass leaves it, or as soon as
 * an earlier node takes it as a fanin, and its required time is then lowered to that arrival time.
 * So a fixed arrival time stays an upper bound for the rest of the pass.
 */
final class NetworkTiming {
  private final LutNetwork network;
  private final LutLibrary library;
  private final PortTiming ports;
  private final int[] order;
  private final int[] arrivals;
  private final int[] required;
  private final boolean[] isFixed;
  private int delay;

  /** Times the network, and moves each LUT's latest fanins to its fastest pins. */
  NetworkTiming(LutNetwork network, LutTarget target) {
    this.network = network;
    library = target.library();
    ports = target.ports();
    order = network.topologicalOrder(ports);
    arrivals = new int[network.nodeCount()];
    required = new int[network.nodeCount()];
    isFixed = new boolean[network.nodeCount()];
    for (int node : order) {
      int size = network.fanins(node).length;
      if (size > 0 && library.pinDelay(size, 0) != library.pinDelay(size, size - 1)) {
        network.reorderPins(node, inPinOrder(network.fanins(node)));
      }
      update(node);
    }
    for (int i = 0; i < network.outputCount(); i++) {
      delay = Math.max(delay, arrivals[network.driver(i)]);
    }
  }

  /** The latest arrival at an output before the pass. */
  int delay() {
    return delay;
  }

  int[] order() {
    return order;
  }

  /** Propagates a required time back from all outputs; it is raised to the delay if it is less. */
  void require(int time) {
    Arrays.fill(required, Math.max(time, delay));
    for (int i = order.length - 1; i >= 0; i--) {
      int node = order[i];
      int[] fanins = network.fanins(node);
      for (int pin = 0; pin < fanins.length; pin++) {
        tighten(fanins[pin], required[node] - library.pinDelay(fanins.length, pin));
      }
      for (int arc = 0; !network.isLut(node) && arc < ports.arcCount(node); arc++) {
        tighten(
            network.driver(ports.arcSource(node, arc)), required[node] - ports.arcDelay(node, arc));
      }
    }
  }

  int arrival(int node) {
    return arrivals[node];
  }

  int required(int node) {
    return required[node];
  }

  /** Recomputes an arrival time that is not fixed, from those of the node's fanins. */
  void update(int node) {
    if (!isFixed[node]) {
      arrivals[node] =
          network.isLut(node)
              ? arrivalFrom(network.fanins(node))
              : ports.arrival(node, output -> arrivals[network.driver(output)]);
    }
  }

  /** Fixes the arrival times of a node, and of the nodes in its fanin cone that are still open. */
  void fix(int node) {
    update(node);
    var open = new IntList();
    for (open.add(node); !open.isEmpty(); ) {
      int next = open.pop();
      isFixed[next] = true;
      tighten(next, arrivals[next]);
      for (int fanin : network.fanins(next)) {
        if (!isFixed[fanin]) {
          open.add(fanin);
        }
      }
    }
  }

  int[] inPinOrder(int[] nodes) {
    int[] pins = nodes.clone();
    LutLibrary.assignPins(pins, pins.length, arrivals);
    return pins;
  }

  /** The arrival time of a LUT with these fanins, in pin order. */
  int arrivalFrom(int[] pins) {
    return library.arrival(pins, pins.length, arrivals);
  }

  private void tighten(int node, int time) {
    required[node] = Math.min(required[node], time);
  }
}
