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
 * The gates around a window that its don't-cares are computed from: some that read it, and some
 * that feed its leaves or those readers. Whatever else they read is a free variable.
 */
final class DontCareWindow {
  private enum Role {
    WINDOW,
    READER,
    FEEDER,
    VARIABLE
  }

  private static final int MAX_READERS = 24;
  private static final int MAX_FEEDERS = 48;

  /** A node read more widely is not worth following: a single reader left out observes it. */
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
    addReaders(window, (variables.size() + maxVariables + 1) / 2);
    addFeeders(maxVariables);
  }

  /** Ascending. */
  int[] variables() {
    return variables.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The variables, the window and the gates around it, ascending. */
  int[] nodes() {
    return roles.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  boolean isReader(int node) {
    return roles.get(node) == Role.READER;
  }

  /** Whether anything but the window and its readers reads a node. */
  boolean isObserved(int node) {
    int inner = 0;
    for (int i = 0; i < Math.min(MAX_FANOUT, fanouts.readerCount(node)); i++) {
      inner += isAffected(fanouts.reader(node, i)) ? 1 : 0;
    }
    return inner < fanouts.references(node);
  }

  private void addReaders(Window window, int maxVariables) {
    var queue = new ArrayDeque<Integer>();
    Arrays.stream(window.outputs()).forEach(queue::add);
    int added = 0;
    while (!queue.isEmpty() && added < MAX_READERS) {
      int node = queue.remove();
      int count = fanouts.readerCount(node);
      for (int i = 0; i < count && count <= MAX_FANOUT && count == fanouts.references(node); i++) {
        int reader = fanouts.reader(node, i);
        if (!roles.containsKey(reader)
            && isUsable.test(reader)
            && variables.size() + newFanins(reader) <= maxVariables) {
          include(reader, Role.READER);
          queue.add(reader);
          added++;
        }
      }
    }
  }

  private void addFeeders(int maxVariables) {
    for (int added = 0; added < MAX_FEEDERS; added++) {
      int best = 0;
      for (int node : variables.descendingSet()) {
        if (canFeed(node) && (best == 0 || newFanins(node) < newFanins(best))) {
          best = node;
        }
      }
      if (best == 0 || variables.size() - 1 + newFanins(best) > maxVariables) {
        return;
      }
      variables.remove(best);
      include(best, Role.FEEDER);
    }
  }

  private boolean canFeed(int node) {
    return graph.isGate(node)
        && isUsable.test(node)
        && !isAffected(Literal.node(graph.fanin0(node)))
        && !isAffected(Literal.node(graph.fanin1(node)));
  }

  private boolean isAffected(int node) {
    return roles.get(node) == Role.WINDOW || isReader(node);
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
