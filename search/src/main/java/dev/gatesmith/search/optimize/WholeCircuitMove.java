package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.search.optimize.WindowMove.Problem;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Hands a circuit of few inputs to a solver whole, several times over, and keeps the best. */
record WholeCircuitMove(WindowMove.Solver solver, int tries) implements Move {
  private static final int MAX_INPUTS = 14;
  private static final int MAX_GATES = 4000;

  static boolean suits(Aig graph) {
    return graph.inputCount() <= MAX_INPUTS
        && graph.gateCount() <= MAX_GATES
        && graph.outputCount() <= MAX_GATES;
  }

  @Override
  public OptimizerEngine engine() {
    return solver.engine();
  }

  @Override
  public Outcome apply(Aig graph, DepthLimit limit, long seed, Budget budget) {
    var specification = Specification.exact(graph);
    List<Outcome> outcomes =
        solver.solve(Collections.nCopies(tries, new Problem(specification, limit)), seed, budget);
    Aig best =
        Collections.min(outcomes, Comparator.comparingInt(each -> each.graph().gateCount()))
            .graph();
    if (!specification.accepts(best)) {
      throw new IllegalStateException(engine() + " changed the circuit's function");
    }
    return new Outcome(best, outcomes.stream().mapToLong(Outcome::work).sum());
  }
}
