package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** A SAT solver whose work is charged to a quota. */
final class MeteredSolver {
  private static final long WORK_PER_CALL = 2 * Work.MICROSECOND;
  private static final long WORK_PER_NODE = 150;

  private final CircuitSolver solver;
  private final WorkQuota quota;

  /** The graph may grow to {@code capacity} nodes. Building it is charged too. */
  MeteredSolver(AigBuilder graph, int capacity, WorkQuota quota) {
    this.quota = quota;
    solver = new CircuitSolver(graph, capacity, quota.budget());
    quota.spend(WORK_PER_NODE * graph.nodeCount());
  }

  /** Whether the literals can all be true. Gives up after that much work, or with the quota. */
  Satisfiability solve(int[] assumptions, long work) {
    if (!quota.remains()) {
      return Satisfiability.UNKNOWN;
    }
    long before = solver.conflicts();
    long allowed = Work.toConflicts((long) Math.min((double) work, quota.expectedWork(1))) + 1;
    Solver.Answer answer = solver.solveKeepingCore(assumptions, allowed);
    quota.spend(WORK_PER_CALL + Work.ofConflicts(solver.conflicts() - before));
    return switch (answer) {
      case DIFFERENT -> Satisfiability.SAT;
      case EQUAL -> Satisfiability.UNSAT;
      case UNKNOWN -> Satisfiability.UNKNOWN;
    };
  }

  /** After {@code SAT}: input literals that make the assumptions true, whatever the others are. */
  int[] witness() {
    return solver.witness();
  }

  /**
   * After {@code SAT}: which of some consecutive inputs the witness sets, counted from the first.
   */
  BitSet trueInputs(int first, int count) {
    return trueInputs(first, count, 1).get(0);
  }

  /** The same for several such ranges in a row. */
  List<BitSet> trueInputs(int first, int count, int ranges) {
    List<BitSet> values = Stream.generate(BitSet::new).limit(ranges).toList();
    for (int literal : witness()) {
      int input = Literal.node(literal) - 1 - first;
      if (!Literal.isNegated(literal) && input >= 0 && input < count * ranges) {
        values.get(input / count).set(input % count);
      }
    }
    return values;
  }

  /** After {@code UNSAT}: tells whether an assumption is in the unsatisfiable core. */
  IntPredicate core() {
    int[] core = solver.core();
    return literal -> Arrays.binarySearch(core, literal) >= 0;
  }
}
