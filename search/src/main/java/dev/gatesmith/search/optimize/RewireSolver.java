package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.passes.rewire.RewiringWalk;
import dev.gatesmith.search.optimize.Move.Outcome;
import dev.gatesmith.search.optimize.WindowMove.Problem;
import java.util.List;

/** Runs the rewiring walk on each problem, for a number of steps in proportion to its gates. */
record RewireSolver(int stepsPerGate, boolean drift, Workers workers) implements WindowMove.Solver {
  /** Keeps a move short, however large the circuit. */
  private static final long MAX_WORK = 300_000;

  private static final double COOLING = 0.25;

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.REWIRE;
  }

  @Override
  public List<Outcome> solve(List<Problem> problems, long seed, Budget budget) {
    return workers.map(
        problems.size(), i -> walk(problems.get(i), TruthTables.mix(seed, i), budget));
  }

  private Outcome walk(Problem problem, long seed, Budget budget) {
    Specification specification = problem.specification();
    // A step scans every node, and simulates a share of them on the whole table.
    double workPerStep =
        specification.graph().nodeCount() * (0.025 + specification.words() / 4000.0);
    long steps =
        Math.min(
            (long) stepsPerGate * specification.graph().gateCount(),
            (long) (MAX_WORK / workPerStep));
    var options = new RewiringWalk.Options(steps, seed, drift, problem.limit(), COOLING);
    return new Outcome(
        RewiringWalk.shrink(specification, options, budget), (long) (steps * workPerStep));
  }
}
