package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.egraph.SatSolver;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Solves clauses with the circuit solver, until a quota ends. */
record ClauseSolver(WorkQuota quota) implements SatSolver {
  private static final long CONFLICTS = 2000;
  private static final long WORK_PER_CLAUSE = Work.MICROSECOND;

  @Override
  public Answer solve(int variables, List<int[]> clauses) {
    if (!quota.remains()) {
      return NoModel.UNKNOWN;
    }
    var graph = new AigBuilder(variables, 3 * clauses.size());
    int[] sums = new int[clauses.size()];
    for (int index = 0; index < sums.length; index++) {
      int[] literals = clauses.get(index).clone();
      Arrays.setAll(literals, at -> Literal.of(Math.abs(literals[at]), literals[at] < 0));
      sums[index] = graph.orAll(literals, literals.length);
    }
    int formula = graph.andAll(sums, sums.length);
    var solver = new CircuitSolver(graph, graph.nodeCount(), quota.budget());
    Solver.Answer answer = solver.compare(formula, Literal.FALSE, CONFLICTS);
    quota.spend(WORK_PER_CLAUSE * clauses.size() + Work.ofConflicts(solver.conflicts()));
    if (answer != Solver.Answer.DIFFERENT) {
      return answer == Solver.Answer.EQUAL ? NoModel.UNSATISFIABLE : NoModel.UNKNOWN;
    }
    var model = new BitSet();
    for (int literal : solver.witness()) {
      model.set(Literal.node(literal), !Literal.isNegated(literal));
    }
    return new Satisfiable(model);
  }
}
