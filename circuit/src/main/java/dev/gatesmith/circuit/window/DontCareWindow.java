package dev.gatesmith.circuit.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/**
 * The gates around a window that its don't-cares are computed from: part of its transitive fanout
 * (TFO), and part of the transitive fanin (TFI) of its leaves and of that fanout. All other fanins
 * of these gates are free variables.
 */
final class DontCareWindow {
  private enum Role {
    WINDOW,
    TFO,
    TFI,
    VARIABLE
  }

  private static final int MAX_TFO_GATES = 24;
  private static final int MAX_TFI_GATES = 48;

  /**
   * The TFO stops at a node with more fanouts: leaving out just one of them makes the node fully
   * observable.
   */
  private static final int MAX_FANOUT = 4;

  private final Fanouts fanouts;
  private final Aig graph;
  private final IntPredicate isUsable;
  private final Map<Integer, Role> roles = new HashMap<>();
  private final TreeSet<Integer> variables = new TreeSet<>();

  DontCareWindow(Fanouts fanouts, Window window, int maxVariables, IntPredicate isUsable) {
    this.fanouts = fanouts;
    this.isUsable = isUsable;
    graph = fanouts.graph();
    Arrays.stream(window.gates()).forEach(gate -> roles.put(gate, Role.WINDOW));
    Arrays.stream(window.leaves()).forEach(this::addVariable);
    addTfo(window, (variables.size() + maxVariables + 1) / 2);
    addTfi(maxVariables);
  }

  /** The free variables, in ascending order. */
  int[] variables() {
    return variables.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The variables, the window and the gates around it, ascending. */
  int[] nodes() {
    return roles.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  boolean isInTfo(int node) {
    return roles.get(node) == Role.TFO;
  }

  /** Whether a node has a fanout outside the window and the TFO gates. */
  boolean isObserved(int node) {
    int inner = 0;
    for (int i = 0; i < Math.min(MAX_FANOUT, fanouts.gateCount(node)); i++) {
      inner += isAffected(fanouts.gate(node, i)) ? 1 : 0;
    }
    return inner < fanouts.references(node);
  }

  private void addTfo(Window window, int maxVariables) {
    var queue = new ArrayDeque<Integer>();
    Arrays.stream(window.outputs()).forEach(queue::add);
    int added = 0;
    while (!queue.isEmpty() && added < MAX_TFO_GATES) {
      int node = queue.remove();
      int count = fanouts.gateCount(node);
      for (int i = 0; i < count && count <= MAX_FANOUT && count == fanouts.references(node); i++) {
        int fanout = fanouts.gate(node, i);
        if (!roles.containsKey(fanout)
            && isUsable.test(fanout)
            && variables.size() + newFanins(fanout) <= maxVariables) {
          include(fanout, Role.TFO);
          queue.add(fanout);
          added++;
        }
      }
    }
  }

  private void addTfi(int maxVariables) {
    for (int added = 0; added < MAX_TFI_GATES; added++) {
      int best = 0;
      for (int node : variables.descendingSet()) {
        if (canJoinTfi(node) && (best == 0 || newFanins(node) < newFanins(best))) {
          best = node;
        }
      }
      if (best == 0 || variables.size() - 1 + newFanins(best) > maxVariables) {
        return;
      }
      variables.remove(best);
      include(best, Role.TFI);
    }
  }

  private boolean canJoinTfi(int node) {
    return graph.isGate(node)
        && isUsable.test(node)
        && !isAffected(Literal.node(graph.fanin0(node)))
        && !isAffected(Literal.node(graph.fanin1(node)));
  }

  private boolean isAffected(int node) {
    return roles.get(node) == Role.WINDOW || isInTfo(node);
  }

  private int newFanins(int gate) {
    return (roles.containsKey(Literal.node(graph.fanin0(gate))) ? 0 : 1)
        + (roles.containsKey(Literal.node(graph.fanin1(gate))) ? 0 : 1);
  }

  private void include(int gate, Role role) {
    roles.put(gate, role);
    addVariable(Literal.node(graph.fanin0(gate)));
    addVariable(Literal.node(graph.fanin1(gate)));
  }

  private void addVariable(int node) {
    if (roles.putIfAbsent(node, Role.VARIABLE) == null) {
      variables.add(node);
    }
  }
}
