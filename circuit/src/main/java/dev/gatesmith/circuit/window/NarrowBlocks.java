package dev.gatesmith.circuit.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the large windows that depend on few signals, such as ROMs, S-boxes and instruction
 * decoders. A {@link WindowCutter} misses them, since any part of one has many outputs.
 *
 * <p>Supports are propagated from the inputs, and a gate whose support would be too wide becomes a
 * leaf itself. A block is every gate that one support determines.
 */
public final class NarrowBlocks {
  /** A support that fewer gates have is not tried. */
  private static final int MIN_GATES_WITH_SUPPORT = 6;

  /** Keeps the time linear where many supports share a signal, such as an enable. */
  private static final int MAX_FANOUTS_SEEN = 256;

  private final Fanouts fanouts;
  private final Aig graph;
  private final BitSet taken = new BitSet();
  private final BitSet determined = new BitSet();

  /** Leaves in ascending order, and how many gates depend on exactly those. */
  private record Support(List<Integer> leaves, int gates) {}

  private NarrowBlocks(Fanouts fanouts) {
    this.fanouts = fanouts;
    graph = fanouts.graph();
  }

  /**
   * Disjoint windows within the limits. Those with the most leaves are cut first. They are returned
   * in the order of their leaves, which changes to their gates do not affect.
   */
  public static List<Window> of(Fanouts fanouts, WindowCutter.Limits limits) {
    var blocks = new NarrowBlocks(fanouts);
    var windows = new ArrayList<Window>();
    for (Support support : blocks.commonSupports(limits.maxInputs())) {
      int[] gates = blocks.determinedBy(support.leaves(), limits.maxGates());
      if (gates.length >= limits.minGates() && gates.length <= limits.maxGates()) {
        var window = new Window(fanouts, gates);
        if (window.logic().outputCount() <= limits.maxOutputs()) {
          Arrays.stream(gates).forEach(blocks.taken::set);
          windows.add(window);
        }
      }
    }
    windows.sort(Comparator.comparing(Window::leaves, Arrays::compare));
    return windows;
  }

  private List<Support> commonSupports(int maxLeaves) {
    int[][] supports = new int[graph.nodeCount()][];
    Map<List<Integer>, Integer> counts = new HashMap<>();
    var union = new IntList();
    for (int node = 0; node < supports.length; node++) {
      supports[node] = new int[] {node};
      if (graph.isGate(node)) {
        merge(
            supports[Literal.node(graph.fanin0(node))],
            supports[Literal.node(graph.fanin1(node))],
            union);
        if (union.size() <= maxLeaves) {
          supports[node] = union.toArray();
          counts.merge(Arrays.stream(supports[node]).boxed().toList(), 1, Integer::sum);
        }
      }
    }
    return counts.entrySet().stream()
        .filter(entry -> entry.getValue() >= MIN_GATES_WITH_SUPPORT)
        .map(entry -> new Support(entry.getKey(), entry.getValue()))
        .sorted(
            Comparator.comparingInt((Support support) -> -support.leaves().size())
                .thenComparingInt(support -> -support.gates())
                .thenComparing(support -> support.leaves().toString()))
        .toList();
  }

  private static void merge(int[] left, int[] right, IntList union) {
    union.clear();
    for (int i = 0, j = 0; i < left.length || j < right.length; ) {
      int x = i < left.length ? left[i] : Integer.MAX_VALUE;
      int y = j < right.length ? right[j] : Integer.MAX_VALUE;
      union.add(Math.min(x, y));
      i += x <= y ? 1 : 0;
      j += y <= x ? 1 : 0;
    }
  }

  /** The free gates whose every path back ends at a leaf. Stops a little past {@code maxGates}. */
  private int[] determinedBy(List<Integer> leaves, int maxGates) {
    var nodes = new IntList();
    for (int leaf : leaves) {
      nodes.add(leaf);
      determined.set(leaf);
    }
    for (int i = 0; i < nodes.size() && nodes.size() <= leaves.size() + maxGates; i++) {
      int count = Math.min(MAX_FANOUTS_SEEN, fanouts.gateCount(nodes.get(i)));
      for (int j = 0; j < count; j++) {
        int gate = fanouts.gate(nodes.get(i), j);
        if (!determined.get(gate)
            && !taken.get(gate)
            && determined.get(Literal.node(graph.fanin0(gate)))
            && determined.get(Literal.node(graph.fanin1(gate)))) {
          determined.set(gate);
          nodes.add(gate);
        }
      }
    }
    int[] all = nodes.toArray();
    Arrays.stream(all).forEach(determined::clear);
    return Arrays.copyOfRange(all, leaves.size(), all.length);
  }
}
