package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.model.inference.Policy;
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

  private WindowMoves() {}

  /**
   * The moves for one thread. A model that predicts gain gets its own windows by that prediction,
   * and so does the walk, beside the windows that it takes at random.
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
        for (WindowProposer proposer : List.of(WALKS, model)) {
          solvers.add(new PromisingWindows(new CheapestProposal(proposer, pricer), predictor));
        }
      } else {
        solvers.add(new CheapestProposal(model, pricer));
      }
    }
    return solvers.stream()
        .<NetlistMove>map(solver -> new WindowSweep(pricer, solver, SWEEP_WORK))
        .toList();
  }
}
