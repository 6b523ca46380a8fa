package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.WorkQuota;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks a proof of {@link Pdr} on a graph and a solver of its own, with none of its frames, cores
 * or learned clauses. The invariant must hold at reset, where the system must not be bad. And a
 * clean cycle within the invariant must lead to a state within it, whose cycle is clean too.
 */
final class InvariantCheck {
  private InvariantCheck() {}

  /**
   * Searches for a violation of those conditions, so {@code UNSAT} confirms the proof.
   *
   * @param system has one output, which is 1 where it is bad
   * @param excluded the invariant is all states less these
   */
  static Satisfiability findFlaw(TransitionSystem system, List<Cube> excluded, WorkQuota quota) {
    int inputs = system.inputCount();
    var graph = new AigBuilder(system.logic().inputCount() + inputs);
    int[] state = TransitionSystem.inputs(graph, inputs, system.latchCount());
    int[] reset = new int[state.length];
    int[] laterInputs = TransitionSystem.inputs(graph, system.logic().inputCount(), inputs);
    TransitionSystem.Step step = system.step(graph);
    int isCleanInside = Literal.not(graph.or(step.outputs()[0], isOutside(excluded, state, graph)));

    var flaws = new ArrayList<int[]>();
    flaws.add(new int[] {isOutside(excluded, reset, graph)});
    flaws.add(system.step(graph, laterInputs, reset).outputs());
    flaws.add(new int[] {isCleanInside, system.step(graph, laterInputs, step.next()).outputs()[0]});
    excluded.forEach(
        cube -> flaws.add(new int[] {isCleanInside, cube.holdsOn(step.next(), graph)}));

    var solver = new MeteredSolver(graph, graph.nodeCount(), quota);
    return flaws.stream()
        .map(flaw -> solver.solve(flaw, Long.MAX_VALUE))
        .filter(answer -> answer != Satisfiability.UNSAT)
        .findFirst()
        .orElse(Satisfiability.UNSAT);
  }

  private static int isOutside(List<Cube> excluded, int[] state, AigBuilder graph) {
    int[] inCubes = excluded.stream().mapToInt(cube -> cube.holdsOn(state, graph)).toArray();
    return graph.orAll(inCubes, inCubes.length);
  }
}
