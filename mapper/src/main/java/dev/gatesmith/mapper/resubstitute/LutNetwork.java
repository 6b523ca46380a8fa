package dev.gatesmith.mapper.resubstitute;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.lut.PortTiming;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * An editable network of LUTs with fanout lists. Nodes keep the numbers of the netlist's signals,
 * so after an edit their order is no longer topological. A LUT that loses its last fanout is
 * removed.
 */
final class LutNetwork {
  private static final int[] NO_FANINS = {};

  private final int inputCount;
  private final int[][] fanins;
  private final long[][] tables;
  private final IntList[] fanouts;
  private final int[] outputs;
  private final int[] outputCounts;

  LutNetwork(GateNetlist netlist) {
    inputCount = netlist.inputCount();
    int nodes = inputCount + netlist.gates().size();
    fanins = new int[nodes][];
    tables = new long[nodes][];
    fanouts = new IntList[nodes];
    outputCounts = new int[nodes];
    Arrays.fill(fanins, NO_FANINS);
    Arrays.setAll(fanouts, node -> new IntList());
    outputs = netlist.outputs().stream().mapToInt(Integer::intValue).toArray();
    for (int output : outputs) {
      outputCounts[output]++;
    }
    for (int node = nodes - 1; node >= inputCount; node--) {
      var lut = (GateNetlist.Lut) netlist.gates().get(node - inputCount);
      if (isLive(node)) {
        replace(node, lut.fanins(), lut.table());
      }
    }
  }

  int nodeCount() {
    return fanins.length;
  }

  boolean isLut(int node) {
    return node >= inputCount;
  }

  boolean isLive(int node) {
    return !isLut(node) || drivesOutput(node) || !fanouts[node].isEmpty();
  }

  boolean drivesOutput(int node) {
    return outputCounts[node] > 0;
  }

  int outputCount() {
    return outputs.length;
  }

  int driver(int output) {
    return outputs[output];
  }

  /** In pin order. The array is shared and never changed. */
  int[] fanins(int node) {
    return fanins[node];
  }

  long[] table(int node) {
    return tables[node];
  }

  /** The LUTs that read a node. */
  IntList fanouts(int node) {
    return fanouts[node];
  }

  /** Gives a LUT other fanins, which must be live, and removes the LUTs that this frees. */
  void replace(int node, int[] newFanins, long[] table) {
    for (int fanin : newFanins) {
      fanouts[fanin].add(node);
    }
    var freed = new IntList();
    for (freed.add(node); !freed.isEmpty(); ) {
      int lut = freed.pop();
      for (int fanin : fanins[lut]) {
        removeFanout(fanin, lut);
        if (!isLive(fanin)) {
          freed.add(fanin);
        }
      }
      fanins[lut] = NO_FANINS;
    }
    fanins[node] = newFanins;
    tables[node] = table;
  }

  private void removeFanout(int node, int lut) {
    IntList list = fanouts[node];
    int at = list.size() - 1;
    while (list.get(at) != lut) {
      at--;
    }
    list.set(at, list.last());
    list.pop();
  }

  /** Puts a LUT's fanins into another order, and permutes its table to match. */
  void reorderPins(int node, int[] order) {
    int[] old = fanins[node];
    if (Arrays.equals(old, order)) {
      return;
    }
    int[] oldPins = new int[order.length];
    for (int pin = 0; pin < order.length; pin++) {
      while (old[oldPins[pin]] != order[pin]) {
        oldPins[pin]++;
      }
    }
    var bits = new BitSet();
    for (int minterm = 0; minterm < 1 << order.length; minterm++) {
      int from = 0;
      for (int pin = 0; pin < order.length; pin++) {
        from |= (minterm >> pin & 1) << oldPins[pin];
      }
      bits.set(minterm, (tables[node][from / Long.SIZE] >>> from & 1) != 0);
    }
    fanins[node] = order;
    tables[node] = TruthTables.of(bits, order.length);
  }

  /** Connects each output that a buffer drives to the buffer's fanin. */
  void bypassOutputBuffers() {
    for (int i = 0; i < outputs.length; i++) {
      while (fanins[outputs[i]].length == 1
          && tables[outputs[i]][0] == TruthTables.variable(0, 0)) {
        int buffer = outputs[i];
        outputs[i] = fanins[buffer][0];
        outputCounts[outputs[i]]++;
        outputCounts[buffer]--;
        if (!isLive(buffer)) {
          replace(buffer, NO_FANINS, tables[buffer]);
        }
      }
    }
  }

  /** The nodes that outputs need, each after its fanins and after the drivers of its box arcs. */
  int[] topologicalOrder(PortTiming ports) {
    var order = new IntList();
    int[] visitedFanins = new int[nodeCount()];
    boolean[] seen = new boolean[nodeCount()];
    var path = new IntList();
    for (int output : outputs) {
      for (int next = output; next >= 0 || !path.isEmpty(); ) {
        if (next >= 0 && !seen[next]) {
          seen[next] = true;
          path.add(next);
        }
        next = path.isEmpty() ? -1 : predecessor(path.last(), visitedFanins[path.last()]++, ports);
        if (next < 0 && !path.isEmpty()) {
          order.add(path.pop());
        }
      }
    }
    return order.toArray();
  }

  /** A node's fanin or the driver of its box arc, or -1 past the last. */
  private int predecessor(int node, int index, PortTiming ports) {
    if (isLut(node)) {
      return index < fanins[node].length ? fanins[node][index] : -1;
    }
    return index < ports.arcCount(node) ? outputs[ports.arcSource(node, index)] : -1;
  }

  GateNetlist toNetlist() {
    int[] signals = new int[nodeCount()];
    Arrays.setAll(signals, node -> node);
    List<GateNetlist.Gate> gates = new ArrayList<>();
    for (int node : topologicalOrder(PortTiming.NONE)) {
      if (isLut(node)) {
        signals[node] = inputCount + gates.size();
        int[] pins = Arrays.stream(fanins[node]).map(fanin -> signals[fanin]).toArray();
        gates.add(new GateNetlist.Lut(tables[node], pins));
      }
    }
    return new GateNetlist(
        inputCount, gates, Arrays.stream(outputs).mapToObj(node -> signals[node]).toList());
  }
}
