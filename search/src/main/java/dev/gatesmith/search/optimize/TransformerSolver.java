package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.generate.Generator;
import dev.gatesmith.search.optimize.Move.Outcome;
import dev.gatesmith.search.optimize.WindowMove.Problem;
import java.util.List;

/** Resynthesizes each problem with the transformer and a short tree search. */
record TransformerSolver(Policy policy, int playouts, Workers workers)
    implements WindowMove.Solver {
  /** Encoding a source costs about as much as this many steps. */
  private static final int STEPS_PER_ENCODING = 10;

  private static final long WORK_PER_OBSERVATION = 10 * Work.MICROSECOND;
  private static final int PARAMETERS_PER_MICROSECOND = 10_000;

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.TRANSFORMER;
  }

  @Override
  public List<Outcome> solve(List<Problem> problems, long seed, Budget budget) {
    long workPerStep =
        WORK_PER_OBSERVATION
            + policy.parameterCount() / PARAMETERS_PER_MICROSECOND * Work.MICROSECOND;
    List<Specification> specifications = problems.stream().map(Problem::specification).toList();
    return new Generator(policy, new Generator.Options(playouts, seed))
        .generate(specifications, workers, budget).stream()
            .map(
                each ->
                    new Outcome(
                        each.graph(), workPerStep * (each.decodedSteps() + STEPS_PER_ENCODING)))
            .toList();
  }
}
