package dev.gatesmith.passes.local;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.PassOptions;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Visits the gates of a graph in topological order, and lets a pass replace each.
 *
 * <p>A gate is <em>settled</em> once it has been visited or a replacement uses it, and nothing in
 * its fanin cone changes after that. So its level and cuts stay exact without updates, it cannot
 * depend on the gate being visited, and the source's required levels stay valid.
 */
public final class Traversal implements AndGates {
  /** The work of one pass. */
  public interface Visitor {
    /** May replace the gate, whose fanins are settled. */
    void visit(int gate);

    /** Called once for each gate that stays, after its fanins. */
    default void settled(int gate) {}
  }

  private final EditableAig graph;
  private final int[] requiredLevels;
  private final EditableAig.Listener inheritRequiredLevel;
  private final IntList pending = new IntList();
  private int[] levels;
  private boolean[] settled;

  private Traversal(Aig source, DepthLimit limit) {
    graph = EditableAig.copyOf(source);
    levels = limit.levels(source);
    settled = new boolean[source.nodeCount()];
    Arrays.fill(settled, 0, source.firstGate(), true);
    requiredLevels = limit.latestLevels(source);
    inheritRequiredLevel = this::inheritRequiredLevel;
  }

  /** Runs a new visitor on an editable copy of the source, and returns the result. */
  public static Aig run(
      Aig source, PassOptions options, Budget budget, Function<Traversal, Visitor> visitors) {
    var traversal = new Traversal(source, options.limit());
    return traversal.visitAll(visitors.apply(traversal), budget);
  }

  private Aig visitAll(Visitor visitor, Budget budget) {
    int end = requiredLevels.length;
    for (int gate = graph.firstGate(); gate < end && budget.remains(); gate++) {
      if (graph.isLive(gate) && !settled[gate]) {
        settle(Literal.node(graph.fanin0(gate)), visitor);
        settle(Literal.node(graph.fanin1(gate)), visitor);
        updateLevel(gate);
        visitor.visit(gate);
        settle(Literal.node(graph.current(Literal.of(gate))), visitor);
      }
    }
    return graph.compact();
  }

  public EditableAig graph() {
    return graph;
  }

  public boolean isSettled(int node) {
    return settled[node];
  }

  /** Exact for a settled node, and for another just after {@link #updateLevel}. */
  public int level(int node) {
    return levels[node];
  }

  public void updateLevel(int gate) {
    int a = Literal.node(graph.fanin0(gate));
    int b = Literal.node(graph.fanin1(gate));
    levels[gate] = 1 + Math.max(levels[a], levels[b]);
  }

  public int requiredLevel(int gate) {
    return requiredLevels[gate];
  }

  @Override
  public int and(int a, int b) {
    int literal = graph.and(a, b);
    if (graph.end() > levels.length) {
      levels = Arrays.copyOf(levels, graph.end() + graph.end() / 4);
      settled = Arrays.copyOf(settled, levels.length);
    }
    return literal;
  }

  public void replace(int gate, int literal) {
    graph.replace(gate, literal, inheritRequiredLevel);
  }

  private void inheritRequiredLevel(int gate, int literal) {
    int node = Literal.node(literal);
    if (node < requiredLevels.length && gate < requiredLevels.length) {
      requiredLevels[node] = Math.min(requiredLevels[node], requiredLevels[gate]);
    }
  }

  private void settle(int node, Visitor visitor) {
    if (settled[node] || !graph.isLive(node)) {
      return;
    }
    pending.add(node);
    while (!pending.isEmpty()) {
      int gate = pending.last();
      int a = Literal.node(graph.fanin0(gate));
      int b = Literal.node(graph.fanin1(gate));
      if (settled[a] && settled[b]) {
        settled[pending.pop()] = true;
        updateLevel(gate);
        visitor.settled(gate);
      } else {
        pending.add(settled[a] ? b : a);
      }
    }
  }
}
