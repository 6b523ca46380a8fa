package dev.gatesmith.egraph;

import java.util.BitSet;
import java.util.List;

/** The plainest SAT solver: unit propagation, and branching on the lowest variable. */
final class Dpll {
  private Dpll() {}

  static SatSolver.Answer solve(int variables, List<int[]> clauses) {
    return search(new int[variables + 1], clauses);
  }

  /** A value is 1, -1, or 0 while it is open. */
  private static SatSolver.Answer search(int[] values, List<int[]> clauses) {
    if (!propagate(values, clauses)) {
      return SatSolver.NoModel.UNSATISFIABLE;
    }
    var model = new BitSet();
    for (int variable = 1; variable < values.length; variable++) {
      if (values[variable] == 0) {
        int[] trial = values.clone();
        trial[variable] = -1;
        if (search(trial, clauses) instanceof SatSolver.Satisfiable found) {
          return found;
        }
        values[variable] = 1;
        return search(values, clauses);
      }
      model.set(variable, values[variable] > 0);
    }
    return new SatSolver.Satisfiable(model);
  }

  private static boolean propagate(int[] values, List<int[]> clauses) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int[] clause : clauses) {
        int possible = 0;
        int last = 0;
        for (int literal : clause) {
          if (values[Math.abs(literal)] * literal >= 0) {
            possible++;
            last = literal;
          }
        }
        if (possible == 0) {
          return false;
        } else if (possible == 1 && values[Math.abs(last)] == 0) {
          values[Math.abs(last)] = Integer.signum(last);
          changed = true;
        }
      }
    }
    return true;
  }
}
