package dev.gatesmith.mapper.anneal;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.window.WindowGates;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Proves each step on a window that is simulated on a sample of its patterns. Every live signal has
 * a literal in a graph that only grows. A gate that a step has changed, and that simulates as
 * before, is proved equal to its old literal, so that the gates above it need no proof.
 */
final class StepProver {
  private static final int CONFLICTS_PER_PROOF = 100;

  /** The graph and the solver are made anew when the steps have added this many nodes. */
  private static final int SPARE_NODES = 2000;

  private final WindowGates gates;
  private final SimulatedWindow simulation;
  private final Budget budget;

  /* By signal, as of the last proved step. A row of fanins is replaced whenever its gate is. */
  private final int[][] fanins;
  private final int[] literals;
  private final long[] signatures;

  private final int[] nextLiterals;
  private final int[] outputLiterals;
  private final IntList changed = new IntList();
  private AigBuilder graph = new AigBuilder(0);
  private @Nullable Solver solver;
  private int capacity;

  StepProver(WindowGates gates, SimulatedWindow simulation, Budget budget) {
    this.gates = gates;
    this.simulation = simulation;
    this.budget = budget;
    int signals = gates.types.length;
    fanins = new int[signals][];
    literals = new int[signals];
    signatures = new long[signals];
    nextLiterals = new int[signals];
    outputLiterals = new int[gates.outputs.length];
    restart();
  }

  /**
   * Whether the outputs are proved to be as after the last proved step. If not, the simulation may
   * have got a counterexample, and the caller must undo the step and call {@link #resimulate}.
   */
  boolean proveStep() {
    System.arraycopy(literals, 0, nextLiterals, 0, literals.length);
    changed.clear();
    for (int i = 0; i < gates.gateCount(); i++) {
      int gate = gates.order[i];
      if (hasChanged(gate)) {
        changed.add(gate);
        int literal = build(gate, nextLiterals);
        if (literals[gate] == Literal.NONE || signatures[gate] != simulation.signature(gate)) {
          nextLiterals[gate] = literal;
        } else if (!areEqual(literal, literals[gate])) {
          return false;
        }
      }
    }
    for (int i = 0; i < outputLiterals.length; i++) {
      if (!areEqual(nextLiterals[gates.outputs[i]], outputLiterals[i])) {
        return false;
      }
    }
    commit();
    return true;
  }

  void resimulate() {
    simulation.simulateAll();
    for (int i = 0; i < gates.gateCount(); i++) {
      signatures[gates.order[i]] = simulation.signature(gates.order[i]);
    }
    restartIfFull();
  }

  private void commit() {
    for (int i = 0; i < changed.size(); i++) {
      remember(changed.get(i), nextLiterals[changed.get(i)]);
    }
    Arrays.setAll(outputLiterals, i -> literals[gates.outputs[i]]);
    restartIfFull();
  }

  private void remember(int gate, int literal) {
    fanins[gate] = gates.fanins[gate];
    literals[gate] = literal;
    signatures[gate] = simulation.signature(gate);
  }

  private boolean hasChanged(int gate) {
    boolean hasChanged = gates.fanins[gate] != fanins[gate] || literals[gate] == Literal.NONE;
    for (int fanin : gates.fanins[gate]) {
      hasChanged |= nextLiterals[fanin] != literals[fanin];
    }
    return hasChanged;
  }

  private int build(int gate, int[] literalOfSignal) {
    int[] pins = gates.fanins[gate].clone();
    for (int pin = 0; pin < pins.length; pin++) {
      pins[pin] = literalOfSignal[pins[pin]];
    }
    return graph.append(gates.types[gate].function(), pins)[0];
  }

  private boolean areEqual(int one, int other) {
    if (one == other || graph.nodeCount() > capacity) {
      return one == other;
    }
    if (solver == null) {
      solver = new CircuitSolver(graph, capacity, budget);
    }
    Solver.Answer answer = solver.compare(one, other, CONFLICTS_PER_PROOF);
    if (answer == Solver.Answer.DIFFERENT) {
      simulation.addPattern(solver.witness());
    }
    return answer == Solver.Answer.EQUAL;
  }

  private void restartIfFull() {
    if (graph.nodeCount() > capacity - SPARE_NODES / 4) {
      restart();
    }
  }

  private void restart() {
    graph = new AigBuilder(gates.inputCount, SPARE_NODES);
    solver = null;
    Arrays.setAll(literals, each -> each < gates.inputCount ? graph.input(each) : Literal.NONE);
    for (int i = 0; i < gates.gateCount(); i++) {
      remember(gates.order[i], build(gates.order[i], literals));
    }
    Arrays.setAll(outputLiterals, i -> literals[gates.outputs[i]]);
    capacity = graph.nodeCount() + SPARE_NODES;
  }
}
