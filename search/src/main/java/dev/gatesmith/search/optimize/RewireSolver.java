package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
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
  private static final long MAX_WORK = 300 * Work.MILLISECOND;

  /* A step scans every node, and simulates a share of them on each word of the table. */
  private static final double WORK_PER_NODE = 25;
  private static final double WORK_PER_WORD = 0.25;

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

    double workPerStep =
        specification.graph().nodeCount() * (WORK_PER_NODE + WORK_PER_WORD * specification.words());
    long steps =
        Math.min(
            (long) stepsPerGate * specification.graph().gateCount(),
            (long) (MAX_WORK / workPerStep));
    var options =
        new RewiringWalk.Options(
            steps, seed, drift, problem.limit(), RewiringWalk.Options.USUAL_COOLING);
    long microseconds = (long) (steps * workPerStep) / Work.MICROSECOND;
    return new Outcome(
        RewiringWalk.shrink(specification, options, budget), microseconds * Work.MICROSECOND);
  }
}
