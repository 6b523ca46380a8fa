package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The moves in which an engine proposes structures for a window, and a mapper prices them. */
final class WindowMoves {
  static final long SWEEP_WORK = 15 * Work.MILLISECOND;

  static final WindowProposer PASSES = new Proposers.Passes(new Limits(48, 48, 2, 24));
  static final WindowProposer WALKS = new Proposers.Walks(new Limits(12, 8, 2, 12));
  static final WindowProposer DECOMPOSITIONS =
      new Proposers.Decompositions(new Limits(11, 3, 2, 16));

  /** Two solvers of one engine, which share the cost of choosing a window. */
  private record InTurn(WindowSweep.Solver first, WindowSweep.Solver second)
      implements WindowSweep.Solver {
    @Override
    public OptimizerEngine engine() {
      return first.engine();
    }

    @Override
    public Limits limits() {
      return first.limits();
    }

    @Override
    public Solution solve(MappedWindow window, long seed, Budget budget) {
      Solution one = first.solve(window, seed, budget);
      Solution other = second.solve(one.window(), seed, budget);
      return new Solution(other.window(), one.work() + other.work());
    }
  }

  private WindowMoves() {}

  /**
   * The moves for one thread. A model that predicts gain gets its own windows by that prediction,
   * and so do annealing and the walk, beside the windows that they take at random.
   */
  static List<NetlistMove> of(WindowPricer pricer, @Nullable Policy policy) {
    var solvers = new ArrayList<WindowSweep.Solver>();
    for (WindowProposer proposer : List.of(PASSES, WALKS, DECOMPOSITIONS)) {
      solvers.add(new CheapestProposal(proposer, pricer));
    }
    if (policy != null) {
      var describer = new WindowDescriber(pricer);
      WindowProposer model = new ModelProposer(policy, describer);
      if (policy.predictsGain()) {
        var predictor = new GainPredictor(policy, describer);
        WindowSweep.Solver walks = new CheapestProposal(WALKS, pricer);
        WindowSweep.Solver rewiring =
            pricer
                .smallWindowSolver()
                .<WindowSweep.Solver>map(annealing -> new InTurn(annealing, walks))
                .orElse(walks);
        solvers.add(new PromisingWindows(rewiring, predictor));
        solvers.add(new PromisingWindows(new CheapestProposal(model, pricer), predictor));
      } else {
        solvers.add(new CheapestProposal(model, pricer));
      }
    }
    return solvers.stream()
        .<NetlistMove>map(solver -> new WindowSweep(pricer, solver, SWEEP_WORK))
        .toList();
  }
}
