package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.SplittableRandom;

/**
 * Merges the latches that are equal in every reachable state, and removes the constant ones, by van
 * Eijk's method. Whatever two designs have in common, such as a controller or a delay line, is then
 * there once.
 *
 * <p>Simulation proposes classes. They are refined until SAT proves that a state in which they hold
 * leads only to such states. They hold at reset, where all latches are 0.
 */
final class LatchCorrespondence {
  /** The representative of the latches that stay 0. */
  private static final int CONSTANT = -1;

  private static final int SIMULATED_CYCLES = 64;
  private static final long CONFLICTS_PER_LATCH = 2000;
  private static final long WORK_PER_BUILT_NODE = 100;

  private record Signature(int representative, long values) {}

  private final TransitionSystem system;
  private final WorkQuota quota;
  private final SplittableRandom random = new SplittableRandom(0);

  /** For each latch, the first of its class. */
  private final int[] representatives;

  private LatchCorrespondence(TransitionSystem system, WorkQuota quota) {
    this.system = system;
    this.quota = quota;
    representatives = new int[system.latchCount()];
    Arrays.fill(representatives, CONSTANT);
  }

  /** A system with the same outputs on every trace. Nothing is merged if the quota ends first. */
  static TransitionSystem reduce(TransitionSystem system, WorkQuota quota) {
    var classes = new LatchCorrespondence(system, quota);
    classes.simulateFromReset();
    while (quota.remains()) {
      TransitionSystem merged = classes.merged();
      if (classes.proveOrRefine(merged)) {
        return merged.coneOfInfluence();
      }
    }
    return system;
  }

  private void simulateFromReset() {
    var simulation = new Simulation(system.logic(), 1);
    for (int cycle = 0; cycle < SIMULATED_CYCLES && quota.remains(); cycle++) {
      for (int input = 0; input < system.inputCount(); input++) {
        simulation.setInput(input, 0, random.nextLong());
      }
      refine(system, simulation);
      system.clock(simulation);
    }
  }

  /** The system in which all logic reads a latch's representative in its place. */
  private TransitionSystem merged() {
    int inputs = system.inputCount();
    var builder = new AigBuilder(system.logic().inputCount(), system.logic().gateCount());
    int[] state =
        Arrays.stream(representatives)
            .map(first -> first == CONSTANT ? Literal.FALSE : builder.input(inputs + first))
            .toArray();
    TransitionSystem.Step step =
        system.step(builder, TransitionSystem.inputs(builder, 0, inputs), state);
    quota.spend(WORK_PER_BUILT_NODE * system.logic().nodeCount());
    return TransitionSystem.of(builder, step.next(), step.outputs());
  }

  /** Whether each latch has the next state of its representative. If not, classes are split. */
  private boolean proveOrRefine(TransitionSystem merged) {
    var builder = new AigBuilder(merged.logic().inputCount(), merged.logic().gateCount());
    int[] next = merged.step(builder).next();
    var solver = new CircuitSolver(builder, builder.nodeCount(), quota.budget());
    boolean isInductive = true;
    for (int latch = 0; latch < next.length; latch++) {
      int first = representatives[latch];
      int expected = first == CONSTANT ? Literal.FALSE : next[first];
      if (next[latch] == expected) {
        continue;
      }
      if (!quota.remains()) {
        return false;
      }
      long before = solver.conflicts();
      Solver.Answer answer = solver.compare(next[latch], expected, CONFLICTS_PER_LATCH);
      quota.spend(Work.ofConflicts(solver.conflicts() - before));
      if (answer == Solver.Answer.DIFFERENT) {
        refine(merged, simulationOf(merged, solver.witness()));
      } else if (answer == Solver.Answer.UNKNOWN) {
        representatives[latch] = latch;
      }
      isInductive &= answer == Solver.Answer.EQUAL;
    }
    return isInductive;
  }

  /** The inputs that a witness leaves free are random, which splits more classes at once. */
  private Simulation simulationOf(TransitionSystem merged, int[] witness) {
    var simulation = new Simulation(merged.logic(), 1);
    for (int input = 0; input < merged.logic().inputCount(); input++) {
      simulation.setInput(input, 0, random.nextLong());
    }
    for (int literal : witness) {
      simulation.setInput(Literal.node(literal) - 1, 0, ~Literal.negationMask(literal));
    }
    return simulation;
  }

  /** Runs one cycle, and splits the classes by their next states. */
  private void refine(TransitionSystem simulated, Simulation simulation) {
    simulation.run();
    var firsts = new HashMap<Signature, Integer>();
    firsts.put(new Signature(CONSTANT, 0), CONSTANT);
    for (int latch = 0; latch < representatives.length; latch++) {
      long values = simulation.word(simulated.logic().output(latch), 0);
      Integer first = firsts.putIfAbsent(new Signature(representatives[latch], values), latch);
      representatives[latch] = first == null ? latch : first;
    }
    quota.spend(4L * simulated.logic().nodeCount() + 50L * representatives.length);
  }
}
