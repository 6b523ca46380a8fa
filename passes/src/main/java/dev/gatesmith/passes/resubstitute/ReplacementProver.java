package dev.gatesmith.passes.resubstitute;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.local.NodeMap;
import dev.gatesmith.passes.local.ReplacementBuilder;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.Arrays;

/**
 * Proves by SAT that a candidate can replace a gate. The solver needs an append-only graph, so the
 * cones in question are copied to one, the shadow. When that is full, it and the solver are
 * replaced.
 */
final class ReplacementProver {
  /** What one gate of the fanout cone adds to the miter: two cofactors, their XOR and an OR. */
  private static final int GATES_PER_MEMBER = 6;

  private final EditableAig graph;
  private final Budget budget;
  private final int sourceNodes;

  /**
   * The most gates that one query adds: the copied cones, the candidate and the observability
   * condition.
   */
  private final int questionGates;

  private final int capacity;
  private final IntList pending = new IntList();
  private final IntList whenFalse = new IntList();
  private final IntList whenTrue = new IntList();
  private AigBuilder shadow;
  private Solver solver;
  private long earlierConflicts;

  /** For each gate, its literal in the shadow plus one; 0 if it has none. */
  private int[] copies;

  ReplacementProver(EditableAig graph, int maxFanoutCone, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    sourceNodes = graph.end();
    questionGates = sourceNodes + ReplacementBuilder.MAX_GATES + GATES_PER_MEMBER * maxFanoutCone;
    capacity = 3 * questionGates;
    copies = new int[sourceNodes];
    shadow = new AigBuilder(graph.firstGate() - 1, sourceNodes);
    solver = new CircuitSolver(shadow, capacity, budget);
  }

  /**
   * Compares the cone's first gate with the best candidate, on the patterns where an exit observes
   * it.
   */
  Solver.Answer compare(FanoutCone cone, ReplacementBuilder replacements, int conflictLimit) {
    makeRoom();
    int gate = copy(Literal.of(cone.members().node(0)));
    int replacement = replacements.build(shadow, this::copy);
    int observed = observability(cone);
    return solver.compare(
        shadow.and(gate, observed), shadow.and(replacement, observed), conflictLimit);
  }

  /** After a difference, the counterexample as input literals. */
  int[] witness() {
    return solver.witness();
  }

  long conflicts() {
    return earlierConflicts + solver.conflicts();
  }

  /** Says that a gate's function or structure may have changed. */
  void invalidate(int gate) {
    if (gate < copies.length) {
      copies[gate] = 0;
    }
  }

  private void makeRoom() {
    if (graph.end() > copies.length) {
      copies = Arrays.copyOf(copies, graph.end() + graph.end() / 4);
    }
    if (shadow.nodeCount() + questionGates > capacity) {
      earlierConflicts += solver.conflicts();
      Arrays.fill(copies, 0);
      shadow = new AigBuilder(shadow.inputCount(), sourceNodes);
      solver = new CircuitSolver(shadow, capacity, budget);
    }
  }

  /** True where some exit differs between the gate being false and being true. */
  private int observability(FanoutCone cone) {
    NodeMap members = cone.members();
    cofactor(members, Literal.FALSE, whenFalse);
    cofactor(members, Literal.TRUE, whenTrue);
    int observed = Literal.FALSE;
    for (int i = members.size() - 1; i >= 0; i--) {
      if (cone.isExit(i)) {
        observed = shadow.or(observed, shadow.xor(whenFalse.get(i), whenTrue.get(i)));
      }
    }
    return observed;
  }

  private void cofactor(NodeMap members, int value, IntList literals) {
    literals.clear();
    literals.add(value);
    for (int i = 1; i < members.size(); i++) {
      int a = cofactored(graph.fanin0(members.node(i)), members, literals);
      literals.add(shadow.and(a, cofactored(graph.fanin1(members.node(i)), members, literals)));
    }
  }

  private int cofactored(int literal, NodeMap members, IntList literals) {
    int member = members.indexOf(Literal.node(literal));
    return member == NodeMap.ABSENT
        ? copy(literal)
        : Literal.negateIf(literals.get(member), Literal.isNegated(literal));
  }

  private int copy(int literal) {
    pending.add(Literal.node(literal));
    while (!pending.isEmpty()) {
      int node = pending.last();
      int a = graph.fanin0(node);
      int b = graph.fanin1(node);
      if (isCopied(node)) {
        pending.pop();
      } else if (!isCopied(Literal.node(a))) {
        pending.add(Literal.node(a));
      } else if (!isCopied(Literal.node(b))) {
        pending.add(Literal.node(b));
      } else {
        copies[node] = shadow.and(copied(a), copied(b)) + 1;
      }
    }
    return copied(literal);
  }

  private boolean isCopied(int node) {
    return node < graph.firstGate() || copies[node] != 0;
  }

  private int copied(int literal) {
    int node = Literal.node(literal);
    return node < graph.firstGate()
        ? literal
        : Literal.negateIf(copies[node] - 1, Literal.isNegated(literal));
  }
}
